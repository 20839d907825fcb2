#include <algorithm>
#include <memory>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/metrics/general.hpp"
#include "layouts3d/metrics/orthogonal.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tools/orrery/input.hpp"
#include "tools/orrery/layout_flags.hpp"

namespace orrery::cli {
namespace {

using Json = nlohmann::ordered_json;

struct MetricsFlags {
    InputFlags input;
    LayoutFlags layout;
    bool json = false;
};

void addOrthogonal(Json& report, const OrthogonalMetrics& metrics) {
    report["box"] = {metrics.sides.x, metrics.sides.y, metrics.sides.z};
    report["volume"] = metrics.volume;
    report["bends"] = metrics.bends.total;
    report["bends_per_edge"] = metrics.bends.mean();
    report["max_bends"] = metrics.bends.most;
}

void addGeneral(Json& report, const GeneralMetrics& metrics) {
    report["total_edge_length"] = metrics.totalEdgeLength;
    report["mean_edge_length"] = metrics.meanEdgeLength;
    report["max_edge_length"] = metrics.maxEdgeLength;
    report["extent_in_smallest_radii"] = metrics.extentInSmallestRadii;
}

std::string readable(const Json& value) {
    if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
    if (value.is_string()) return value.get<std::string>();
    if (value.is_array())
        return fmt::format("{} × {} × {}", value[0].dump(), value[1].dump(), value[2].dump());
    if (value.is_number_unsigned()) return withCommas(value.get<std::uint64_t>());
    const double number = value.get<double>();
    const bool whole = number < 1e15 && number == std::floor(number);
    return whole ? withCommas(static_cast<std::uint64_t>(number)) : fmt::format("{:.2f}", number);
}

void printReadably(const Json& report) {
    for (const auto& [key, value] : report.items()) {
        std::string name = key;
        std::ranges::replace(name, '_', ' ');
        fmt::print("{:<26}{}\n", name, readable(value));
    }
}

void printMetrics(const MetricsFlags& flags) {
    const LayoutRequest request = flags.layout.request();
    const ThreadLimit threads(flags.layout.threads);
    const Document document = flags.input.read();
    Progress progress;
    const Arrangement arrangement = arrange(document, request, progress);
    announceLayout(request, arrangement);

    const Graph& graph = document.graph;
    const Drawing& drawing = arrangement.drawing;
    const LayoutInfo* layout = findLayout(drawing.layout.name);
    const auto measured = measureOrthogonal(graph, drawing);
    // Coordinates from another program count as orthogonal if they look it.
    const bool orthogonal = layout ? layout->kind == LayoutKind::Orthogonal : measured.has_value();
    const auto fault = orthogonal ? findOrthogonalFault(graph, drawing) : std::nullopt;

    Json report{{"nodes", graph.nodeCount()}, {"edges", graph.edgeCount()}, {"orthogonal", orthogonal}};
    if (orthogonal) report["valid"] = !fault;
    if (fault) report["fault"] = fault->message;
    if (orthogonal && measured) addOrthogonal(report, *measured);
    addGeneral(report, measureGeneral(graph, drawing));

    if (flags.json) {
        fmt::print("{}\n", report.dump());
    } else {
        printReadably(report);
    }
    if (fault) throw Error("not a valid orthogonal drawing: " + fault->message);
}

}  // namespace

Command metricsCommand() {
    const auto flags = std::make_shared<MetricsFlags>();
    Command command{
        .name = "metrics",
        .summary = "Measure a drawing's volume, bends and edge lengths, and check an orthogonal one",
        .examples =
            "  orrery metrics drawing.json\n"
            "  orrery metrics links.csv --layout reduce-forks --set compaction=full --json",
        .run = [flags] { printMetrics(*flags); }};
    flags->input.addTo(command.arguments);
    flags->layout.addTo(command.arguments);
    command.arguments.push_back({.names = "--json", .target = &flags->json, .help = "Print JSON"});
    return command;
}

}  // namespace orrery::cli
