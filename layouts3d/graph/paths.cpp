#include "layouts3d/graph/paths.hpp"

#include "layouts3d/graph/reach.hpp"

namespace orrery {

std::vector<NodeId> nodesWithin(const Graph& graph, NodeId centre, std::uint32_t steps) {
    return reachFrom(graph, Adjacency(graph), centre, Follow::Both, steps).nodes;
}

std::vector<EdgeId> shortestPath(const Graph& graph, NodeId from, NodeId to) {
    return reachFrom(graph, Adjacency(graph), to, Follow::Both).wayBack(graph, from);
}

}  // namespace orrery
