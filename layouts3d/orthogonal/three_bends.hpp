#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// The 3-Bends algorithm of Eades, Symvonis and Whitesides (2000), for degree six at most. Nodes stand on the
/// diagonal of a cube of side 3n, and every edge follows the edges of the cube that its ends span, with three
/// bends at most. Without its empty planes the drawing fits 8n³ grid points.
GridDrawing threeBends(const Graph& graph, Progress& progress);

}  // namespace orrery
