#pragma once

#include <cstdint>
#include <vector>

#include <glm/vec2.hpp>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/planar/topology/planarisation.hpp"

namespace orrery::planar {

using Point = glm::ivec2;

/// Leaves room for an edge between nodes that are a unit apart.
inline constexpr float gridRadius = 0.3F;

/// Twice the area of a triangle, positive if its corners run counter-clockwise.
inline std::int64_t turnOf(Point a, Point b, Point c) {
    return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{b.y - a.y} * (c.x - a.x);
}

/// Adds a point to a polyline in which every inner point is a true corner.
inline void extendPolyline(std::vector<Point>& line, Point point) {
    if (!line.empty() && line.back() == point) return;
    if (line.size() >= 2 && turnOf(line[line.size() - 2], line.back(), point) == 0) line.pop_back();
    line.push_back(point);
}

/// Grid points for the nodes of a plane graph, and for the bends of its edges.
struct PlaneDrawing {
    NodeVector<Point> places;
    EdgeVector<std::vector<Point>> bends;  ///< Along the forward dart. Empty if all edges are straight.
};

/// The drawing of a graph from that of its planarisation. A node of degree three that the graph does not have
/// is a port, and ends an edge.
Drawing joinPieces(const Graph& graph, const Planarisation& planarised, const PlaneDrawing& drawn);

/// Moves a drawing so that its least x and y are 0, and returns the greatest.
Point moveToOrigin(PlaneDrawing& drawn);

}  // namespace orrery::planar
