#pragma once

#include <cstdint>

#include "layouts3d/circular/ring.hpp"
#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"

namespace orrery {

struct OrderedRing {
    Ring ring;
    std::uint64_t crossingsAtFirst = 0;
    std::uint64_t crossings = 0;
};

/// Orders a connected graph for few crossings, with the nodes of each group side by side. Rounds of vertex
/// switching and cluster switching go on until they stall, or have visited `budget` nodes and edge ends.
OrderedRing orderRing(const Graph& graph, const NodeVector<ClusterId>& groups, double budget, Random& random,
                      Progress& progress);

}  // namespace orrery
