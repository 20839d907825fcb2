#pragma once

#include <cstdint>

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"

namespace orrery::clustering {

/// The bottom plane of Eades and Feng, "Multilevel visualization of clustered graphs" (1996): straight edges
/// in y = 0, and each cluster in a disc (see regions.hpp) that holds no other node and meets no sibling's.
/// Unlike theirs, it takes graphs that are not c-planar, so edges may cross one another and regions.
Drawing drawFloorPlan(const Graph& graph, const ClusterTree& tree, std::uint64_t seed, Progress& progress);

}  // namespace orrery::clustering
