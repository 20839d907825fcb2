#include "layouts3d/orthogonal/split/split.hpp"

namespace orrery {
namespace {

void reattach(Route& route, GridPoint source, GridPoint target) {
    if (route.front() == source && route.back() == target) return;
    Route attached{source};
    for (const GridPoint corner : route) extend(attached, corner);
    extend(attached, target);
    route = std::move(attached);
}

}  // namespace

GridDrawing zeroDrawing(const Graph& graph) {
    return {NodeVector<GridBox>(graph.nodeCount()),
            EdgeVector<Route>(graph.edgeCount(), Route{GridPoint(0)})};
}

Route withStretchPushed(const Route& route, const Stretch& stretch, Direction direction) {
    const auto& [edge, first, last] = stretch;
    const GridPoint step = direction.step();
    Route pushed;
    for (std::size_t i = 0; i <= first.segment; ++i) extend(pushed, route[i]);
    extend(pushed, first.at);
    extend(pushed, first.at + step);
    for (std::size_t i = first.segment + 1; i <= last.segment; ++i) extend(pushed, route[i] + step);
    extend(pushed, last.at + step);
    extend(pushed, last.at);
    for (std::size_t i = last.segment + 1; i < route.size(); ++i) extend(pushed, route[i]);
    return pushed;
}

void applySplit(const Graph& graph, const Split& split, GridDrawing& drawing) {
    drawing.transform([&](GridPoint point) { return split.moved(point); });
    for (const Stretch& stretch : split.stretches)
        drawing.routes[stretch.edge] =
            withStretchPushed(drawing.routes[stretch.edge], stretch, split.direction);
    if (split.vertices.empty()) return;

    for (const NodeId vertex : split.vertices)
        drawing.nodes[vertex] = pointBox(drawing.nodes[vertex].low + split.direction.step());
    for (const EdgeId edge : graph.edges.ids()) {
        const auto [source, target] = graph.edges[edge];
        reattach(drawing.routes[edge], drawing.nodes[source].low, drawing.nodes[target].low);
    }
}

}  // namespace orrery
