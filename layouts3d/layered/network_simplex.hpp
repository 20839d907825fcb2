#pragma once

#include "layouts3d/layered/directions.hpp"
#include "layouts3d/layered/layering.hpp"

namespace orrery {

/// Layers with every arc pointing down and the least total length, by the network simplex method of Gansner,
/// Koutsofios, North and Vo (1993). It has no polynomial bound, so after a fixed amount of work for each edge
/// it settles for the valid layers that it has reached.
Layers shortestLayers(std::uint32_t nodes, const Arcs& arcs, const Adjacency& adjacency, Progress& progress);

}  // namespace orrery
