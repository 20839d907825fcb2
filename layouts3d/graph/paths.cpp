#include "layouts3d/graph/paths.hpp"

#include "layouts3d/graph/adjacency.hpp"

namespace orrery {
namespace {

struct Search {
    std::vector<NodeId> reached;
    NodeVector<EdgeId> edgeBack;
};

Search searchFrom(const Graph& graph, NodeId start, std::uint32_t steps) {
    const Adjacency adjacency(graph);
    Search search{{start}, NodeVector<EdgeId>(graph.nodeCount(), noEdge)};
    for (std::size_t next = 0; steps > 0 && next < search.reached.size(); --steps) {
        for (const std::size_t levelEnd = search.reached.size(); next < levelEnd; ++next) {
            for (const auto [node, edge] : adjacency[search.reached[next]]) {
                if (node == start || search.edgeBack[node] != noEdge) continue;
                search.edgeBack[node] = edge;
                search.reached.push_back(node);
            }
        }
    }
    return search;
}

}  // namespace

std::vector<NodeId> nodesWithin(const Graph& graph, NodeId centre, std::uint32_t steps) {
    return searchFrom(graph, centre, steps).reached;
}

std::vector<EdgeId> shortestPath(const Graph& graph, NodeId from, NodeId to) {
    const NodeVector<EdgeId> towardGoal = searchFrom(graph, to, graph.nodeCount()).edgeBack;
    std::vector<EdgeId> path;
    for (NodeId node = from; towardGoal[node] != noEdge; node = graph.edges[path.back()].opposite(node))
        path.push_back(towardGoal[node]);
    return path;
}

}  // namespace orrery
