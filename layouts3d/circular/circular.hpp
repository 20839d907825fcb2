#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// A round of switching takes time in proportion to a component's nodes times its edges.
inline constexpr std::uint32_t mostCircularNodes = 10'000;
inline constexpr std::uint32_t mostCircularEdges = 50'000;

/// Ma's circular layout (2001), a circle for each component: the long-path order, improved by switching
/// vertices and clusters. If `clusters` is not null, each of its top-level clusters keeps an arc to itself.
/// Reports the crossings before and after switching. Throws Error for a component past the limits.
Drawing circularLayout(const Graph& graph, const Clusters* clusters, std::uint64_t seed, Progress& progress);

}  // namespace orrery
