#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

// Split&Push works on 01-drawings, in which every grid point of a route is a dummy vertex and anything may
// overlap. Only the corners are stored here; the dummy vertices between them are implied.

/// A vertex of a route: the point `at`, which is corner `segment` or lies on the segment that follows it.
struct RouteVertex {
    std::size_t segment = 0;
    GridPoint at{};
};

/// The part of a route from one of its vertices to a later one.
struct Stretch {
    EdgeId edge;
    RouteVertex first;
    RouteVertex last;
};

/// The operation split(d, P, φ, ρ) of Di Battista, Patrignani and Vargiu (2000). It opens a new plane next to
/// P and pushes into it what φ selects. With nothing selected it is their trivialsplit.
struct Split {
    Direction direction;           ///< d.
    int plane = 0;                 ///< P, as a coordinate on d's axis.
    std::vector<NodeId> vertices;  ///< φ on the original vertices.
    std::vector<Stretch>
        stretches;  ///< φ on the routes, one to an edge at most. ρ puts the elbows at their ends.

    /// Where a point that φ does not select ends up.
    GridPoint moved(GridPoint point) const {
        if ((point[direction.axis] - plane) * direction.sign > 0) point[direction.axis] += direction.sign;
        return point;
    }
};

/// All vertices at the origin, and all edges of length zero.
GridDrawing zeroDrawing(const Graph& graph);

void applySplit(const Graph& graph, const Split& split, GridDrawing& drawing);

/// The route with a stretch of it displaced by one step.
Route withStretchPushed(const Route& route, const Stretch& stretch, Direction direction);

}  // namespace orrery
