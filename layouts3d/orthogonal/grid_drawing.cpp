#include "layouts3d/orthogonal/grid_drawing.hpp"

#include <cmath>
#include <optional>

#include <fmt/format.h>

#include "layouts3d/drawing/edge_route.hpp"

namespace orrery {
namespace {

constexpr float nodeRadius = 0.28F;

bool isOnGrid(glm::dvec3 point) {
    return std::ranges::all_of(axes, [&](int axis) {
        return std::abs(point[axis]) <= farthestGridCoordinate && point[axis] == std::floor(point[axis]);
    });
}

template <Id I>
OrthogonalFault fault(const Graph& graph, I culprit, std::string_view wrong, glm::dvec3 place) {
    return {fmt::format("{} {} at {}", describe(graph, culprit), wrong, describe(place)), place};
}

std::optional<OrthogonalFault> addNode(GridDrawing& grid, const Graph& graph, const Drawing& drawing,
                                       NodeId node) {
    const std::optional<GridBox> box = drawing.boxOf(node);
    const glm::dvec3 low = box ? glm::dvec3(box->low) : drawing.positions[node];
    const glm::dvec3 high = box ? glm::dvec3(box->high) : low;
    for (const glm::dvec3 corner : {low, high})
        if (!isOnGrid(corner)) return fault(graph, node, "is off the grid", corner);
    grid.nodes.push_back({low, high});
    if (spanned(low, high) != grid.nodes.back()) return fault(graph, node, "has an inside-out box", low);
    return std::nullopt;
}

std::optional<OrthogonalFault> addRoute(GridDrawing& grid, const Graph& graph, const Drawing& drawing,
                                        EdgeId edge) {
    Route& route = grid.routes.emplace_back();
    for (const glm::dvec3 corner : edgeRoute(graph, drawing, edge)) {
        if (!isOnGrid(corner)) return fault(graph, edge, "is off the grid", corner);
        const GridPoint point = corner;
        if (!route.empty() && differingAxes(route.back(), point) > 1)
            return fault(graph, edge, "is not parallel to an axis", corner);
        // Doubling back is kept, to be found as an overlap.
        if (route.size() >= 2 && differingAxes(route[route.size() - 2], point) <= 1 &&
            contains(spanned(route[route.size() - 2], point), route.back()))
            route.pop_back();
        if (route.empty() || route.back() != point) route.push_back(point);
    }
    const auto [source, target] = graph.edges[edge];
    if (route.size() < 2) return fault(graph, edge, "has no length", route.front());
    if (!contains(grid.nodes[source], route.front()))
        return fault(graph, edge, "misses its source", route.front());
    if (!contains(grid.nodes[target], route.back()))
        return fault(graph, edge, "misses its target", route.back());
    return std::nullopt;
}

}  // namespace

GridBox GridDrawing::bounds() const {
    GridBox all = nodes.empty() ? GridBox() : nodes.front();
    for (const GridBox& box : nodes) all = joined(all, box);
    for (const Route& route : routes)
        for (const GridPoint corner : route) all = joined(all, {corner, corner});
    return all;
}

std::uint64_t GridDrawing::bendCount() const {
    std::uint64_t count = 0;
    for (const Route& route : routes) count += route.size() - 2;
    return count;
}

std::uint64_t GridDrawing::totalLength() const {
    std::uint64_t length = 0;
    for (const Route& route : routes) length += lengthOf(route);
    return length;
}

std::variant<GridDrawing, OrthogonalFault> toGridDrawing(const Graph& graph, const Drawing& drawing) {
    GridDrawing grid;
    for (const NodeId node : graph.nodes())
        if (auto found = addNode(grid, graph, drawing, node)) return *found;
    for (const EdgeId edge : graph.edges.ids())
        if (auto found = addRoute(grid, graph, drawing, edge)) return *found;
    return grid;
}

Drawing toDrawing(const Graph& graph, const GridDrawing& grid) {
    Drawing drawing;
    drawing.radii.assign(grid.nodes.size(), nodeRadius);
    for (const NodeId node : grid.nodes.ids()) {
        const GridBox& box = grid.nodes[node];
        drawing.positions.push_back(glm::dvec3(box.low + box.high) / 2.0);
        if (box.low == box.high) continue;
        drawing.boxes.resize(grid.nodes.size());
        drawing.boxes[node] = box;
    }
    Bends& bends = drawing.bends;
    bends.starts.push_back(0);
    for (const EdgeId edge : grid.routes.ids()) {
        const Route& route = grid.routes[edge];
        const std::size_t first = drawing.isBox(graph.edges[edge].source) ? 0 : 1;
        const std::size_t end = route.size() - (drawing.isBox(graph.edges[edge].target) ? 0 : 1);
        for (std::size_t corner = first; corner < end; ++corner) bends.points.emplace_back(route[corner]);
        bends.starts.push_back(static_cast<std::uint32_t>(bends.points.size()));
    }
    if (bends.points.empty()) bends.starts.clear();
    return drawing;
}

std::string describe(const Graph& graph, NodeId node) {
    return fmt::format("node '{}'", graph.id(node));
}

std::string describe(const Graph& graph, EdgeId edge) {
    return fmt::format("edge '{}'-'{}'", graph.id(graph.edges[edge].source),
                       graph.id(graph.edges[edge].target));
}

std::string describe(glm::dvec3 place) {
    return fmt::format("({}, {}, {})", place.x, place.y, place.z);
}

}  // namespace orrery
