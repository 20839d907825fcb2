#pragma once

#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// Closes up the planes that meet no node and no bend, and moves the bounding box to the origin.
void removeEmptyPlanes(GridDrawing& grid);

}  // namespace orrery
