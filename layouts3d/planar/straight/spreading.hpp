#pragma once

#include <cmath>

#include "layouts3d/planar/plane_drawing.hpp"

namespace orrery::planar {

/// A triangulation with straight edges on the grid from (0, 0) to `sides`.
struct GridMesh {
    PlaneGraph plane;
    std::uint32_t drawnEdges = 0;  ///< Later edges only make the faces triangles.
    Dart outer = noDart;
    Point sides{};
    /// One a node, but for any nodes that frame the grid from outside.
    NodeVector<Point> places;
    /// For a dart that leads to a crossing, the node that its edge comes to next. Otherwise noNode.
    DartVector<NodeId> beyond;

    bool isDrawn(Dart dart) const { return indexOf(edgeOf(dart)) < drawnEdges; }
    /// How far apart the nodes would be if they filled the grid evenly.
    double spacing() const {
        return std::sqrt(static_cast<double>(sides.x) * sides.y / static_cast<double>(places.size()));
    }
};

/// Moves each node, `rounds` times, to a grid point where its edges are shorter and other nodes and edges
/// further off, and edges are straighter at crossings. No triangle turns over, so no edges come to cross. The
/// edges that are not drawn are flipped towards a Delaunay triangulation, so that they do not stand in the
/// way.
void spreadOut(GridMesh& mesh, int rounds, Progress& progress);

}  // namespace orrery::planar
