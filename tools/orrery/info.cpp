#include <algorithm>
#include <memory>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "tools/orrery/command.hpp"
#include "tools/orrery/input.hpp"

namespace orrery::cli {
namespace {

struct InfoFlags {
    InputFlags input;
    bool json = false;
};

void printInfo(const InfoFlags& flags) {
    const Document document = flags.input.read();
    const Graph& graph = document.graph;
    const auto degree = degrees(graph);
    const nlohmann::ordered_json info{{"format", document.format},
                                      {"nodes", graph.nodeCount()},
                                      {"edges", graph.edgeCount()},
                                      {"directed", graph.directed},
                                      {"components", findComponents(graph).count},
                                      {"clusters", graph.clusters.names.size()},
                                      {"max_degree", degree.empty() ? 0 : std::ranges::max(degree)}};
    fmt::print("{}\n", info.dump(flags.json ? -1 : 2));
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
