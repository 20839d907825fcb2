#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// The Compact algorithm of Eades, Symvonis and Whitesides (2000), for degree six at most. Nodes stand in an
/// s × s array in one plane, s = ⌈√n⌉. One cycle cover is routed in that plane, one above it and one below.
/// Edges have seven bends at most, and the box is at most (3s + 2) × 5s × (4s + 1) grid points.
GridDrawing sevenBends(const Graph& graph, Progress& progress);

}  // namespace orrery
