#include "layouts3d/graph/reach.hpp"

namespace orrery {

std::vector<EdgeId> Reach::wayBack(const Graph& graph, NodeId node) const {
    std::vector<EdgeId> way;
    for (; edgeBack[node] != noEdge; node = graph.edges[way.back()].opposite(node))
        way.push_back(edgeBack[node]);
    return way;
}

Reach reachFrom(const Graph& graph, const Adjacency& adjacency, NodeId start, Follow follow,
                std::uint32_t mostSteps) {
    Reach reach{{start},
                NodeVector<std::uint32_t>(graph.nodeCount(), Reach::unreached),
                NodeVector<EdgeId>(graph.nodeCount(), noEdge)};
    reach.steps[start] = 0;
    for (std::size_t next = 0; next < reach.nodes.size(); ++next) {
        const NodeId here = reach.nodes[next];
        if (reach.steps[here] == mostSteps) break;
        for (const auto [node, edge] : adjacency[here]) {
            if (reach.steps[node] != Reach::unreached || !leadsOn(graph, here, edge, follow)) continue;
            reach.steps[node] = reach.steps[here] + 1;
            reach.edgeBack[node] = edge;
            reach.nodes.push_back(node);
        }
    }
    return reach;
}

Connection connect(const Graph& graph, const Adjacency& adjacency, NodeId from, NodeId to,
                   std::span<const Follow> attempts) {
    for (const Follow follow : attempts) {
        const Reach reach = reachFrom(graph, adjacency, from, follow);
        if (reach.steps[to] == Reach::unreached) continue;
        const std::vector<EdgeId> back = reach.wayBack(graph, to);
        Connection path{graph.directed ? follow : Follow::Both, {from}, {back.rbegin(), back.rend()}};
        path.nodes.reserve(back.size() + 1);
        for (const EdgeId edge : path.edges)
            path.nodes.push_back(graph.edges[edge].opposite(path.nodes.back()));
        return path;
    }
    return {};
}

}  // namespace orrery
