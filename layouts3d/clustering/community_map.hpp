#pragma once

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/spring/force_layout.hpp"

namespace orrery::clustering {

/// Gives each of the outermost clusters that divide the graph a region of its own as seen along z, and each
/// of their children a part of it. Of the options, only the dimensions, the seed and the weights count.
Drawing drawCommunityMap(const Graph& graph, const ClusterTree& tree, force::ForceOptions options,
                         Progress& progress);

}  // namespace orrery::clustering
