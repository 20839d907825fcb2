#include "layouts3d/orthogonal/covers/cycle_covers.hpp"

#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/graph/generators.hpp"
#include "layouts3d/orthogonal/covers/edge_colouring.hpp"

namespace orrery {
namespace {

/// Pairs up the unused ports in order. That makes mostly loops, which cost nothing.
Graph paddedToDegreeSix(const Graph& graph) {
    EdgeVector<Edge> edges = graph.edges;
    const auto degree = degrees(graph);
    NodeId waiting = noNode;
    for (const NodeId node : graph.nodes()) {
        for (std::uint32_t port = degree[node]; port < directions.size(); ++port) {
            if (waiting != noNode) edges.push_back({waiting, node});
            waiting = waiting == noNode ? node : noNode;
        }
    }
    return numberedGraph(graph.nodeCount(), std::move(edges));
}

/// Every edge as tail and head. Degrees are even, so a trail ends only where it began, and each node is
/// entered as often as it is left.
std::vector<BipartiteEdge> directAlongTrails(const Graph& padded) {
    const Adjacency adjacency(padded);
    std::vector<BipartiteEdge> arcs(padded.edgeCount());
    EdgeVector<bool> directed(padded.edgeCount());
    for (const NodeId start : padded.nodes()) {
        for (NodeId at = start;;) {
            const auto ways = adjacency[at];
            const auto next = std::ranges::find_if(ways, [&](Neighbour way) { return !directed[way.edge]; });
            if (next == ways.end()) break;
            directed[next->edge] = true;
            arcs[indexOf(next->edge)] = {indexOf(at), indexOf(next->node)};
            at = next->node;
        }
    }
    return arcs;
}

}  // namespace

std::array<CycleCover, 3> findCycleCovers(const Graph& graph, Progress& progress) {
    const std::vector<BipartiteEdge> arcs = directAlongTrails(paddedToDegreeSix(graph));
    const std::vector<std::uint32_t> colours = colourEdges(arcs, graph.nodeCount(), progress);
    std::array<CycleCover, 3> covers;
    covers.fill(CycleCover(graph.nodeCount()));
    for (std::uint32_t arc = 0; arc < arcs.size(); ++arc)
        covers[colours[arc]][NodeId{arcs[arc].left}] = {NodeId{arcs[arc].right},
                                                        arc < graph.edgeCount() ? EdgeId{arc} : noEdge};
    return covers;
}

void drawArc(const Graph& graph, NodeId tail, CoverArc arc, std::span<const GridPoint> corners,
             GridDrawing& grid) {
    if (arc.edge == noEdge) return;
    Route& route = grid.routes[arc.edge];
    for (const GridPoint corner : corners) extend(route, corner);
    if (graph.edges[arc.edge].source != tail) std::ranges::reverse(route);
}

}  // namespace orrery
