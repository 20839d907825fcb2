#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/layered/layering.hpp"

namespace orrery {

/// Draws each layer of a connected graph on a level plane (Ostry 1996): barycentre sweeps in two dimensions,
/// then springs that keep the nodes on their planes and apart. An edge is straight unless it would pierce a
/// plane at a node. Planes are `leastGap` or more apart, and the nodes on them about as far.
Drawing stackPlanes(const Graph& graph, const Layers& layers, double leastGap, Random& random,
                    Progress& progress);

}  // namespace orrery
