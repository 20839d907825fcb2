#pragma once

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/drawing/drawing.hpp"

namespace orrery {

/// The one that the paper recommends.
inline constexpr double usualBundling = 0.85;

/// Holten, "Hierarchical edge bundles" (2006): an edge between clusters becomes a cubic B-spline guided by
/// the centres of the clusters on its way through the tree. A centre is the cluster's head, or else the mean
/// of its members. `strength` runs from 0, which leaves all edges straight, to 1. An edge gets at most 15
/// bends, and the time follows the size of the graph, not the depth of the tree. Throws UsageError for
/// another strength.
Bends bundleEdges(const Graph& graph, const ClusterTree& tree, const Drawing& drawing, double strength);

}  // namespace orrery
