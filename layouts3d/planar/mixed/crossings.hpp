#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::planar {

/// Two edges that cross at a bend of both look as if they only touched. If there are any in a grid drawing,
/// it is doubled in size and both cut that corner, so that they plainly cross.
void cutCornersAtCrossings(const Graph& graph, Drawing& drawing);

}  // namespace orrery::planar
