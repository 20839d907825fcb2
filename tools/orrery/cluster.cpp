#include <algorithm>
#include <ctime>
#include <memory>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/clustering/cluster_measures.hpp"
#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/writers/json_string.hpp"
#include "layouts3d/formats/writers/text_output.hpp"
#include "tools/orrery/arranged_file.hpp"

namespace orrery::cli {
namespace {

using formats::jsonString;

struct ClusterFlags {
    InputFlags input;
    LayoutFlags layout;
    GivenFlags given;
    bool json = false;
};

struct ClusterReport {
    const Graph& graph;
    const ClusterTree& tree;
    ClusterMeasures measures;
    std::string method;
    double cpuSeconds;
};

std::string numberOrNull(ClusterId cluster) {
    return cluster == noCluster ? "null" : std::to_string(indexOf(cluster));
}

std::string jsonOfMeasure(const ClusterMeasure& measure) {
    return fmt::format(R"("modularity": {}, "cut": {}, "density": {}, "inner_edges": {})", measure.modularity,
                       measure.cut, measure.density, measure.edges);
}

void writeClustersAsJson(const ClusterReport& report, formats::TextOutput& out) {
    const Graph& graph = report.graph;
    const ClusterTree& tree = report.tree;
    out.print(R"({{"method": {}, "clusters": {}, "levels": {}, {}, "cpu_seconds": {:.6f},)",
              jsonString(report.method), tree.roots().size(), tree.height(),
              jsonOfMeasure(report.measures.overall), report.cpuSeconds);
    out.write("\n \"tree\": [");
    for (const ClusterId cluster : tree.ids()) {
        const NodeId central = tree.centralMember(cluster);
        out.write(cluster == ClusterId{0} ? "\n  " : ",\n  ");
        out.print(R"({{"id": {}, "name": {}, "parent": {}, "level": {}, "size": {}, "central": {}, {}}})",
                  indexOf(cluster), jsonString(tree.name(cluster)), numberOrNull(tree.parent(cluster)),
                  tree.depth(cluster), tree.members(cluster).size(),
                  central == noNode ? "null" : jsonString(graph.id(central)),
                  jsonOfMeasure(report.measures.ofCluster[cluster]));
    }
    const auto writeByNode = [&](std::string_view key, auto clusterOf) {
        out.print(",\n \"{}\": {{", key);
        for (const NodeId node : graph.nodes())
            out.print("{}{}: {}", node == NodeId{0} ? "" : ", ", jsonString(graph.id(node)),
                      numberOrNull(clusterOf(node)));
        out.write("}");
    };
    out.write("]");
    writeByNode("membership", [&](NodeId node) { return tree.ancestorAt(tree.clusterOf(node), 1); });
    writeByNode("innermost", [&](NodeId node) { return tree.clusterOf(node); });
    out.write("}\n");
}

/// Indented by its depth, up to a point, and without what would command the terminal.
std::string indentedName(const ClusterTree& tree, ClusterId cluster) {
    constexpr std::uint32_t deepestIndented = 24;
    const std::uint32_t depth = tree.depth(cluster);
    std::string text(2 * (std::min(depth, deepestIndented) - 1), ' ');
    if (depth > deepestIndented) text += fmt::format("[{}] ", depth);
    return text + printable(std::string(tree.name(cluster)));
}

/// Leaves out what lies within the clusters of a closed level.
void writeClustersAsText(const ClusterReport& report, std::uint32_t closedLevel, formats::TextOutput& out) {
    const ClusterTree& tree = report.tree;
    const ClusterMeasure& overall = report.measures.overall;
    out.print("{}: {} at the top, {} in all, {}\n", report.method, counted(tree.roots().size(), "cluster"),
              withCommas(tree.size()), counted(tree.height(), "level"));
    out.print("modularity {:.4f}, cut {} of {}, density {:.4f}\n", overall.modularity,
              withCommas(overall.cut), counted(report.graph.edgeCount(), "edge"), overall.density);
    if (const std::size_t loose = tree.ownMembers(noCluster).size(); loose > 0)
        out.print("{} in no cluster\n", counted(loose, "node"));
    if (tree.empty()) return;
    out.print("\n{:>9} {:>10} {:>10} {:>8} {:>11}  {}\n", "nodes", "edges", "cut", "density", "modularity",
              "name");
    for (const ClusterId cluster : tree.ids()) {
        if (closedLevel > 0 && tree.depth(cluster) > closedLevel) continue;
        const ClusterMeasure& measure = report.measures.ofCluster[cluster];
        out.print("{:>9} {:>10} {:>10} {:>8.4f} {:>11.4f}  {}\n", withCommas(tree.members(cluster).size()),
                  withCommas(measure.edges), withCommas(measure.cut), measure.density, measure.modularity,
                  indentedName(tree, cluster));
    }
}

void runCluster(ClusterFlags flags) {
    if (!flags.layout.clusters && !flags.layout.parts) flags.layout.clusters = "leiden";
    LayoutRequest request = flags.layout.request();
    // Here a seed alone is for the method, and no reason to drop the file's coordinates.
    if (!request.layout) request.seed.reset();
    ClusterRequest wanted = std::exchange(request.clusters, {});
    const ThreadLimit threads(flags.layout.threads);
    const Document document = flags.input.read();
    reportUnusedFlags(flags.given, jobFor(Output::Clusters, flags.layout, document));

    Progress unwatched;
    Arrangement arrangement;
    if (infoOf(wanted.source).needsDrawing) {
        arrangement = arrange(document, request, unwatched);
        announceLayout(request, arrangement.drawing, arrangement.asStored);
    } else if (wanted.source == ClusterSource::Auto || wanted.source == ClusterSource::Hierarchy) {
        arrangement = startArrangement(document, request, unwatched);
    }
    wanted.source = resolveSource(wanted.source, document.graph, arrangement.hierarchy);
    const std::clock_t start = std::clock();
    const ClusterTree tree =
        findClusters(document.graph, arrangement.hierarchy, &arrangement.drawing, wanted, unwatched);
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;

    const ClusterReport report{document.graph, tree, measureClusters(document.graph, tree),
                               wanted.sourceName(), seconds};
    formats::TextOutput out("-");
    if (flags.json) {
        flags.given.reportUnused("--level", "the JSON holds every level");
        writeClustersAsJson(report, out);
    } else {
        if (flags.layout.closedLevel() >= tree.height())
            flags.given.reportUnused("--level", "the clusters have " + counted(tree.height(), "level"));
        writeClustersAsText(report, flags.layout.closedLevel(), out);
    }
    out.commit();
}

}  // namespace

Command clusterCommand() {
    const auto flags = std::make_shared<ClusterFlags>();
    Command command{.name = "cluster",
                    .summary = "Find a graph's clusters and print their tree with its measures",
                    .examples =
                        "  orrery cluster friends.gml --level 1\n"
                        "  orrery cluster mesh.mtx --method kway --parts 16 --json\n"
                        "  orrery cluster staff.csv --method attribute:department",
                    .arguments = {{.names = "--json", .target = &flags->json, .help = "Print JSON"}},
                    .run = [flags] { runCluster(*flags); }};
    flags->input.addTo(command.arguments);
    flags->layout.addTo(command.arguments);
    Argument& source = *std::ranges::find(command.arguments, "--clusters", &Argument::names);
    source.names = "--method,--clusters";
    source.help += " (default leiden)";
    flags->given.watch(command.arguments);
    return command;
}

}  // namespace orrery::cli
