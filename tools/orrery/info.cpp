#include <memory>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "layouts3d/core/text.hpp"
#include "tools/orrery/command.hpp"
#include "tools/orrery/input.hpp"

namespace orrery::cli {
namespace {

struct InfoFlags {
    InputFlags input;
    bool json = false;
};

using Info = nlohmann::ordered_json;

Info describe(const Attributes& attributes) {
    Info types = Info::object();
    for (const Attribute& attribute : attributes)
        types[attribute.name] = std::holds_alternative<NumberColumn>(attribute.column) ? "number" : "text";
    return types;
}

Info describe(const Document& document) {
    const Graph& graph = document.graph;
    const auto degree = degrees(graph);
    Info readAs = Info::object();
    for (const Finding& finding : document.findings) readAs[finding.subject] = finding.value;
    return {{"format", document.format},
            {"nodes", graph.nodeCount()},
            {"edges", graph.edgeCount()},
            {"directed", graph.directed},
            {"components", findComponents(graph).count},
            {"clusters", graph.clusters.names.size()},
            {"max_degree", degree.empty() ? 0 : std::ranges::max(degree)},
            {"positions", document.drawing.has_value()},
            {"node_attributes", describe(graph.nodeAttributes)},
            {"edge_attributes", describe(graph.edgeAttributes)},
            {"read_as", readAs},
            {"notices", document.notices}};
}

std::string plainText(const Info& value) {
    if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
    return value.is_string() ? printable(value.get<std::string>()) : value.dump();
}

void printText(const Info& info) {
    for (const auto& [key, value] : info.items()) {
        if (value.is_array() || value.empty()) continue;
        std::string title = key;
        std::ranges::replace(title, '_', ' ');
        if (!value.is_object()) {
            fmt::print("{:<17} {}\n", title, plainText(value));
            continue;
        }
        fmt::print("{}\n", title);
        for (const auto& [name, detail] : value.items())
            fmt::print("  {:<15} {}\n", printable(name), plainText(detail));
    }
}

void printInfo(const InfoFlags& flags) {
    const Info info = describe(flags.input.read());
    if (flags.json) {
        fmt::print("{}\n", info.dump(-1, ' ', false, Info::error_handler_t::replace));
    } else {
        printText(info);
    }
}

}  // namespace

Command infoCommand() {
    const auto flags = std::make_shared<InfoFlags>();
    Command command{.name = "info",
                    .summary = "Count a graph's nodes and edges, and say how it was read",
                    .examples = "  orrery info links.csv\n  git ls-files | orrery info - --json",
                    .run = [flags] { printInfo(*flags); }};
    flags->input.addTo(command.arguments);
    command.arguments.push_back({.names = "--json", .target = &flags->json, .help = "Print JSON"});
    return command;
}

}  // namespace orrery::cli
