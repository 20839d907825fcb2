#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "layouts3d/graph/graph.hpp"
#include "layouts3d/orthogonal/geometry.hpp"

namespace orrery {

/// Coordinates go no further from zero than this, so that any volume fits 64 bits.
inline constexpr int farthestGridCoordinate = 1 << 20;

/// An orthogonal drawing in the form that the algorithms work on. Most nodes are boxes of one point.
struct GridDrawing {
    NodeVector<GridBox> nodes;
    EdgeVector<Route> routes;

    /// The single point at the origin if there are no nodes.
    GridBox bounds() const;
    std::uint64_t bendCount() const;
    std::uint64_t totalLength() const;

    /// Replaces every corner of every box and route by move(corner).
    template <class Move>
    void transform(Move move) {
        for (GridBox& box : nodes) box = {move(box.low), move(box.high)};
        for (Route& route : routes)
            for (GridPoint& corner : route) corner = move(corner);
    }
};

/// Why a drawing is not a valid orthogonal one.
struct OrthogonalFault {
    std::string message;  ///< Names the nodes or edges and the place.
    glm::dvec3 place{};
};

/// The drawing on the grid, or the first point off the grid, slanted segment or edge that misses its node.
/// Corners where an edge runs straight on are dropped. Overlaps are not looked for.
std::variant<GridDrawing, OrthogonalFault> toGridDrawing(const Graph& graph, const Drawing& drawing);

Drawing toDrawing(const Graph& graph, const GridDrawing& grid);

/// "node 'a'", "edge 'a'-'b'" and "(1, 2, 3)", for messages.
std::string describe(const Graph& graph, NodeId node);
std::string describe(const Graph& graph, EdgeId edge);
std::string describe(glm::dvec3 place);

}  // namespace orrery
