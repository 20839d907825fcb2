#pragma once

#include <span>

#include "layouts3d/planar/plane_drawing.hpp"

namespace orrery::planar {

/// Whether a dart leads to a leaf, which is drawn inside its neighbour's box.
inline bool isStalk(const PlaneGraph& plane, Dart dart) {
    return plane.degree(plane.head(dart)) == 1 && plane.degree(plane.origin(dart)) > 1;
}

/// The edges at a node, each list from left to right.
struct NodeEdges {
    int incoming = 0;
    bool hasLeft = false;  ///< An incoming edge arrives level from the left.
    bool hasRight = false;
    bool onBase = false;
    std::span<const Dart> rising;
    std::span<const Dart> stalks;
};

/// The room that a node needs around itself.
struct NodeBox {
    int left = 0;
    int right = 0;
    int leavesAbove = 0;  ///< How far leaves reach. Outpoints need no room of their own in y.
    int leavesBelow = 0;
};

/// Sets the outpoints of the rising darts and the places of the leaves, relative to the node (sections 3.2,
/// 5).
NodeBox assignOutpoints(const NodeEdges& edges, DartVector<Point>& offsets);

/// Which of three or more incoming edges arrives from straight below.
int middleInpoint(int incoming);

/// Relative to the node, counted from the left.
Point inpoint(int index, int incoming);

}  // namespace orrery::planar
