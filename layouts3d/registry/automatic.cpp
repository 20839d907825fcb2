#include "layouts3d/registry/automatic.hpp"

#include <algorithm>

#include "layouts3d/clustering/community_structure.hpp"
#include "layouts3d/registry/graph_shape.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

namespace orrery {
namespace {

constexpr std::uint32_t mostStressNodes = 50'000;
/// Among this few nodes even hubs leave room for true distances.
constexpr std::uint32_t fewNodes = 300;
/// In a larger cone tree, the deep branches are specks.
constexpr std::uint32_t mostConeNodes = 3000;
/// The cones of a larger phylogeny are a deep stack with no room for the tips' names.
constexpr std::uint32_t mostNodesInConePhylogeny = 50;

/// Meshes and other graphs without hubs have a shape that their distances tell.
bool hasEvenDegrees(const Graph& graph) {
    double squares = 0;
    for (const std::uint32_t degree : degrees(graph)) squares += 1.0 * degree * degree;
    const double mean = 2.0 * graph.edgeCount() / graph.nodeCount();
    return squares / graph.nodeCount() < 1.3 * mean * mean;
}

/// A mesh has a high modularity too, but its paths are long, and cutting it up would only hide its shape.
bool hasCommunities(const Graph& graph, Progress& progress) {
    constexpr double leastModularity = 0.3;
    constexpr double leastExcessOverChance = 0.15;
    const double longestPaths = hasEvenDegrees(graph) ? 1.6 : 3;
    if (clustering::relativePathLength(graph) > longestPaths) return false;
    const auto [modularity, byChance] = clustering::measureCommunityStructure(graph, progress);
    return modularity >= std::max(leastModularity, byChance + leastExcessOverChance);
}

/// Whether the file has no clusters, or they hold nine nodes in ten.
bool clustersSuitMap(const Graph& graph) {
    return 10 * std::ranges::count(graph.clusters.ofNode, noCluster) <= graph.nodeCount();
}

LayoutChoice treeChoice(const Graph& graph) {
    if (graph.nodeCount() > mostConeNodes) return {.name = "landscape"};
    const bool isPhylogeny = graph.edgeCount() < graph.nodeCount() && hasBranchLengths(graph);
    return {.name = isPhylogeny && graph.nodeCount() > mostNodesInConePhylogeny ? "phylogram" : "cone"};
}

LayoutChoice forceChoice(const Graph& graph, const AutoOptions& options, Progress& progress) {
    const bool partsLargeGraphs = options.rules >= AutoRules::Communities && graph.nodeCount() > fewNodes;
    if (partsLargeGraphs && options.findsClusters && clustersSuitMap(graph) &&
        hasCommunities(graph, progress))
        return {.name = "communities"};
    const bool stress =
        graph.nodeCount() <= fewNodes || (graph.nodeCount() <= mostStressNodes && hasEvenDegrees(graph));
    LayoutChoice choice{.name = stress ? "stress" : "spring"};
    if (!graph.clusters.parent.empty()) choice.options["clustering"] = 1.0;
    if (partsLargeGraphs && findComponents(graph).count > 1)
        choice.options["components"] = std::string("aside");
    return choice;
}

}  // namespace

LayoutChoice automaticChoice(const Graph& graph, const AutoOptions& options, Progress& progress) {
    const bool clustered = !graph.clusters.parent.empty();
    if (graph.nodeCount() == 0) return {.name = "cone"};
    const bool makesMaps = options.rules >= AutoRules::Communities;
    if (!clustered && graph.edgeCount() > 0 &&
        (isHierarchy(graph) || (makesMaps && hasSeveralParents(graph))))
        return makesMaps ? treeChoice(graph) : LayoutChoice{.name = "cone"};
    const bool sparse = graph.edgeCount() > 0 && graph.edgeCount() <= 2.5 * graph.nodeCount();
    if (graph.directed && !clustered && sparse && graph.nodeCount() <= mostLayeredNodes && flowsOneWay(graph))
        return {.name = "layered"};
    return forceChoice(graph, options, progress);
}

LayoutChoice automaticChoice(const Graph& graph) {
    Progress unwatched;
    return automaticChoice(graph, {}, unwatched);
}

}  // namespace orrery
