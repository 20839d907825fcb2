#pragma once

#include "layouts3d/planar/plane_drawing.hpp"

namespace orrery::planar {

/// Moves nodes of degree two or three onto a bend next to them (section 5), where their other edges can
/// follow level, upright or at 45 degrees. Nothing comes to cross, and no angle that changes falls below 45
/// degrees.
void moveNodesOntoBends(const PlaneGraph& plane, PlaneDrawing& drawn);

}  // namespace orrery::planar
