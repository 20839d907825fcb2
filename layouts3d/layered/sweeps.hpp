#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/layered/layer_graph.hpp"

namespace orrery {

struct SweepEffort {
    std::uint32_t starts = 1;
    std::uint32_t sweeps = 32;  ///< At most, from each start.
};

/// Orders the layers for few crossings: sweeps down and up that sort each layer by its neighbours'
/// barycentres (Sugiyama, Tagawa and Toda 1981) or weighted medians, each followed by transposition. It keeps
/// the best order of all starts. The first is depth first in the file's order, which draws a tree
/// without crossings.
LayerOrder orderLayers(const LayerGraph& graph, SweepEffort effort, Random& random, Progress& progress);

}  // namespace orrery
