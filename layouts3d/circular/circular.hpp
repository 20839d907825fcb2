#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// A round of switching takes time in proportion to a component's nodes times its edges.
inline constexpr std::uint32_t mostCircularNodes = 10'000;
inline constexpr std::uint32_t mostCircularEdges = 50'000;

struct CircularOptions {
    const Clusters* clusters =
        nullptr;       ///< Each of those at the top level keeps a stretch of the circle to itself.
    bool arcs = true;  ///< Bows the edges inward instead of drawing chords.
    std::uint64_t seed = 1;
};

/// Ma's circular layout (2001), a circle for each component: the long-path order, improved by switching
/// vertices and clusters.  Reports the crossings before and after switching. Throws Error for a component
/// past the limits.
Drawing circularLayout(const Graph& graph, const CircularOptions& options, Progress& progress);

}  // namespace orrery
