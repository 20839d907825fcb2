#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::clustering {

/// The clusters of nestedCommunities(), without those in small components. The outermost ones are named
/// by clusterNames().
Clusters namedCommunities(const Graph& graph, double resolution, std::uint64_t seed, Progress& progress);

}  // namespace orrery::clustering
