#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// One-dimensional compaction (Kaufmann and Wagner 2001, chapter 6) in three dimensions. Makes a valid
/// drawing as narrow along one axis as it can be while everything on each grid line keeps its order, then
/// shortens edges within that width. Time and memory are linear in the total length.
void slideTogether(const Graph& graph, GridDrawing& grid, int axis, Progress& progress);

}  // namespace orrery
