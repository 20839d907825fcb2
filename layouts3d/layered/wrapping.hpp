#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Wraps a flat layered drawing around the y axis (Ostry 1996), so that each layer is a circle. The top one
/// has `taper` times the radius of the lowest. Edges follow the surface, and so cross only where they did.
Drawing wrapAroundAxis(const Graph& graph, const Drawing& flat, double taper);

}  // namespace orrery
