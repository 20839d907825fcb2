#pragma once

#include "layouts3d/planar/topology/planarisation.hpp"

namespace orrery::planar {

/// Quarter turns counter-clockwise from east.
enum class Heading : std::uint8_t { East, North, West, South };

constexpr Heading turned(Heading heading, int quarters) {
    return static_cast<Heading>((static_cast<int>(heading) + quarters) & 3);
}
/// 0 for x, 1 for y.
constexpr int axisOf(Heading heading) {
    return static_cast<int>(heading) & 1;
}
constexpr bool isIncreasing(Heading heading) {
    return heading == Heading::East || heading == Heading::North;
}

/// An orthogonal representation in which every bend is a node, so that each edge has one heading. A node of
/// degree above four is left without edges. A rectangle of walls stands for it, with a port for each edge.
struct Shape : Planarisation {
    EdgeVector<Heading> headings;  ///< Of the forward darts.
    EdgeVector<NodeId> wallOf;     ///< noNode for a piece of an edge. Walls run counter-clockwise.
    std::uint32_t bends = 0;

    Heading heading(Dart dart) const { return turned(headings[edgeOf(dart)], isForward(dart) ? 0 : 2); }
    bool isWall(Dart dart) const { return wallOf[edgeOf(dart)] != noNode; }
    bool isOnWall(NodeId node) const {
        const Dart dart = plane.firstDart(node);
        return dart != noDart && (isWall(dart) || isWall(plane.next(dart)));
    }
    bool isPort(NodeId node) const { return plane.degree(node) == 3 && isOnWall(node); }
};

/// The shape with the fewest bends for an embedding (Tamassia 1987; boxes after Klau and Mutzel 1998). Among
/// those it prefers straight paths and square boxes. With `random`, the remaining ties fall at random.
Shape findShape(Planarisation planarised, Random* random = nullptr);

}  // namespace orrery::planar
