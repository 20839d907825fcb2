#include "layouts3d/planar/shape/grid_lines.hpp"

#include <algorithm>

namespace orrery::planar {
namespace {

/// Numbers the lines of one axis, and returns how many there are.
std::uint32_t numberLines(const Shape& shape, int axis, NodeVector<std::uint32_t>& lineOf) {
    const PlaneGraph& plane = shape.plane;
    const Heading onward = axis == 0 ? Heading::North : Heading::East;
    const auto neighbour = [&](NodeId node, Heading heading) {
        for (const Dart dart : plane.around(node))
            if (shape.heading(dart) == heading) return plane.head(dart);
        return noNode;
    };
    std::uint32_t lines = 0;
    lineOf.assign(plane.nodeCount(), 0);
    for (const NodeId first : plane.nodes()) {
        if (plane.degree(first) == 0 || neighbour(first, turned(onward, 2)) != noNode) continue;
        for (NodeId node = first; node != noNode; node = neighbour(node, onward)) lineOf[node] = lines;
        ++lines;
    }
    return lines;
}

}  // namespace

GridLines::GridLines(const Shape& shape) {
    for (const int axis : {0, 1}) count[axis] = numberLines(shape, axis, lineOf[axis]);
    const PlaneGraph& plane = shape.plane;
    NodeVector<bool> listed(plane.nodeCount(), false);
    for (const EdgeId edge : plane.edges()) {
        const NodeId node = shape.wallOf[edge];
        if (node == noNode || listed[node]) continue;
        listed[node] = true;
        Box& box = boxes.emplace_back();
        box.node = node;
        for (const Dart wall : plane.boundary(forward(edge))) {
            const Heading outward = turned(shape.heading(wall), -1);
            const int axis = axisOf(outward);
            (isIncreasing(outward) ? box.high : box.low)[axis] = lineOf[axis][plane.origin(wall)];
        }
        for (const int axis : {0, 1}) lineOf[axis][node] = box.low[axis];
    }
}

std::vector<Separation> GridLines::edgeSeparations(const Shape& shape, int axis) const {
    constexpr int edgeWeight = 2;
    constexpr int wallWeight = 3;
    const PlaneGraph& plane = shape.plane;
    std::vector<Separation> separations;
    for (const EdgeId edge : plane.edges()) {
        if (axisOf(shape.headings[edge]) != axis) continue;
        const Dart dart = isIncreasing(shape.headings[edge]) ? forward(edge) : backward(edge);
        const NodeId from = plane.origin(dart);
        const NodeId to = plane.head(dart);
        const bool mayVanish = shape.isWall(dart) && !(shape.isPort(from) && shape.isPort(to));
        separations.push_back({lineOf[axis][from], lineOf[axis][to], mayVanish ? 0 : 1,
                               shape.isWall(dart) ? wallWeight : edgeWeight});
    }
    return separations;
}

}  // namespace orrery::planar
