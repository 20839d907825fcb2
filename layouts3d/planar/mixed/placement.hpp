#pragma once

#include "layouts3d/planar/mixed/node_box.hpp"
#include "layouts3d/planar/topology/shelling_order.hpp"

namespace orrery::planar {

/// Mixed-Model-Placement (section 3.3) of a simple graph. `order` is that of `core`, which is the graph
/// without its leaves and with further edges that are not drawn.
PlaneDrawing placeShells(const PlaneGraph& plane, const PlaneGraph& core, const ShellingOrder& order,
                         Progress& progress);

}  // namespace orrery::planar
