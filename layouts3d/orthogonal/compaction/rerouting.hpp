#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// Gives each edge in turn a route with fewer bends, or as many and shorter, if the others leave one free
/// inside the bounding box. That must start at the origin. Memory is linear in the volume.
void rerouteEdges(const Graph& graph, GridDrawing& grid, Progress& progress);

}  // namespace orrery
