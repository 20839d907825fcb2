#include "layouts3d/registry/automatic.hpp"

#include <algorithm>

#include "layouts3d/clustering/community_structure.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery {
namespace {

/// Past this, the labels of a layered drawing no longer fit on a screen.
constexpr std::uint32_t mostLayeredNodes = 150;
constexpr std::uint32_t mostStressNodes = 50'000;
/// Among this few nodes even hubs leave room for true distances.
constexpr std::uint32_t fewNodes = 300;
/// In a larger cone tree, the deep branches are specks.
constexpr std::uint32_t mostConeNodes = 3000;

bool isHierarchy(const Graph& graph) {
    if (!graph.declaredTree.edges.empty()) return true;
    // Arrows make a hierarchy of what has a few more edges than a forest; without them a cycle is the point.
    const double spare = graph.directed ? 0.1 : 0;
    if (graph.edgeCount() > (1 + spare) * graph.nodeCount()) return false;
    const std::uint32_t components = findComponents(graph).count;
    const std::uint32_t forestEdges = graph.nodeCount() - components;
    const bool oneBigCycle = graph.edgeCount() > forestEdges && std::ranges::max(degrees(graph)) <= 2;
    return graph.edgeCount() - forestEdges <= spare * graph.nodeCount() && !oneBigCycle;
}

/// Whether most nodes are left out of every directed cycle, so that the arrows can point one way.
bool flowsOneWay(const Graph& graph) {
    const Adjacency adjacency(graph);
    NodeVector<std::uint32_t> entering(graph.nodeCount());
    NodeVector<std::uint32_t> leaving(graph.nodeCount());
    for (const auto [source, target] : graph.edges) {
        leaving[source] += source != target ? 1 : 0;
        entering[target] += source != target ? 1 : 0;
    }
    std::vector<NodeId> peeled;
    const auto isLoose = [&](NodeId node) { return entering[node] == 0 || leaving[node] == 0; };
    for (const NodeId node : graph.nodes())
        if (isLoose(node)) peeled.push_back(node);
    for (std::size_t at = 0; at < peeled.size(); ++at) {
        for (const auto [other, edge] : adjacency[peeled[at]]) {
            if (isLoose(other)) continue;
            --(graph.edges[edge].source == other ? leaving : entering)[other];
            if (isLoose(other)) peeled.push_back(other);
        }
    }
    return 2 * peeled.size() >= graph.nodeCount();
}

/// An ontology and the like: nearly every node has a parent, many have just one, and many are leaves.
bool hasSeveralParents(const Graph& graph) {
    const double nodes = graph.nodeCount();
    if (!graph.directed || nodes <= mostLayeredNodes || graph.edgeCount() > 2.5 * nodes) return false;
    NodeVector<std::uint32_t> entering(graph.nodeCount());
    NodeVector<std::uint32_t> leaving(graph.nodeCount());
    for (const auto [source, target] : graph.edges) {
        ++leaving[source];
        ++entering[target];
    }
    const auto fits = [&](const NodeVector<std::uint32_t>& parents,
                          const NodeVector<std::uint32_t>& children) {
        double tops = 0;
        double leaves = 0;
        for (const NodeId node : graph.nodes()) {
            tops += parents[node] == 0 && children[node] > 0 ? 1 : 0;
            leaves += parents[node] > 0 && children[node] == 0 ? 1 : 0;
        }
        return tops <= 0.02 * nodes && leaves >= 0.35 * nodes &&
               static_cast<double>(std::ranges::count(parents, 1U)) >= 0.25 * nodes;
    };
    return (fits(entering, leaving) || fits(leaving, entering)) && flowsOneWay(graph);
}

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
        return {.name = makesMaps && graph.nodeCount() > mostConeNodes ? "landscape" : "cone"};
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
