#pragma once

#include <array>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

struct CoverArc {
    NodeId head;
    EdgeId edge;  ///< noEdge if the arc only completes the cover, and is not drawn.
};

/// Disjoint directed cycles through all nodes, as the arc that leaves each.
using CycleCover = NodeVector<CoverArc>;

/// The preprocessing of Eades, Symvonis and Whitesides (2000): pads a graph of degree six at most until it is
/// 6-regular, directs it along closed trails, and parts the arcs into three cycle covers.
std::array<CycleCover, 3> findCycleCovers(const Graph& graph, Progress& progress);

/// Stores the route of the arc that leaves `tail` as that of its edge, if it has one.
void drawArc(const Graph& graph, NodeId tail, CoverArc arc, std::span<const GridPoint> corners,
             GridDrawing& grid);

}  // namespace orrery
