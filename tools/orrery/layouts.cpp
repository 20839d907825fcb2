#include <memory>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "layouts3d/registry/registry.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {
namespace {

using Json = nlohmann::ordered_json;

Json describeOption(const OptionSpec& option) {
    Json json{{"name", option.name}, {"summary", option.summary}};
    std::visit([&](const auto& value) { json["default"] = value; }, option.standard);
    if (std::holds_alternative<double>(option.standard)) {
        json.update(
            {{"type", option.whole ? "integer" : "number"}, {"min", option.least}, {"max", option.most}});
    } else if (option.choices.empty()) {
        json["type"] = "boolean";
    } else {
        json.update({{"type", "choice"}, {"choices", option.choices}});
        if (option.role == OptionRole::NodeAttribute) json["or_attribute"] = true;
    }
    return json;
}

void printJson() {
    Json rows = Json::array();
    for (const LayoutInfo& layout : layouts()) {
        Json options = Json::array();
        for (const OptionSpec& option : layout.options) options.push_back(describeOption(option));
        Json limits{{"nodes", layout.limits.nodes}, {"edges", layout.limits.edges}};
        if (layout.limits.degree) limits["degree"] = *layout.limits.degree;
        rows.push_back({{"name", layout.name},
                        {"dimensions", layout.dimensions},
                        {"summary", layout.summary},
                        {"paper", layout.paper},
                        {"options", options},
                        {"limits", limits}});
    }
    fmt::print("{}\n", rows.dump(2));
}

void printLayouts() {
    for (const LayoutInfo& layout : layouts()) {
        fmt::print("{} ({}D)\n  {}\n", layout.name, layout.dimensions, layout.summary);
        if (!layout.paper.empty()) fmt::print("  {}\n", layout.paper);
        for (const OptionSpec& option : layout.options)
            fmt::print("    {:<22} {}: {}\n", fmt::format("{}={}", option.name, toText(option.standard)),
                       option.summary, option.allowed());
        fmt::print("\n");
    }
}

}  // namespace

Command layoutsCommand() {
    const auto json = std::make_shared<bool>();
    return {.name = "layouts",
            .summary = "List the layouts with their options and defaults",
            .examples = "  orrery layouts\n  orrery layouts --json",
            .arguments = {{.names = "--json", .target = json.get(), .help = "Print JSON"}},
            .run = [json] { *json ? printJson() : printLayouts(); }};
}

}  // namespace orrery::cli
