#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

struct WeaveOptions {
    double room = 1;    ///< Scales the volume aimed at. More room gives fewer bends.
    double effort = 1;  ///< Scales the work done, which is counted in grid points looked at.
};

/// Orrery's own orthogonal layout, after the way chips are laid out. It places the nodes so that edges are
/// short, fits a box to their length, and anneals nodes and routes together in it. If edges are left without
/// a route, it grows the box. Takes any graph; a node of degree above six is a box with about that surface.
GridDrawing weave(const Graph& graph, const WeaveOptions& options, std::uint64_t seed, Progress& progress);

}  // namespace orrery
