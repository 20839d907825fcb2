#include "layouts3d/registry/graph_shape.hpp"

#include <algorithm>

#include "layouts3d/graph/adjacency.hpp"

namespace orrery {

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

}  // namespace orrery
