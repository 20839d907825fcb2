#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/subtree_weights.hpp"

namespace orrery {

/// No two nodes of layOutWeighted() are closer than this.
inline constexpr double leastWeightedDistance = 0.1;

/// Gives each subtree a solid angle that follows its weight. The boundary of the upper half-space is divided
/// as a map, and each node stands over its region about as high as the region's radius. A long trunk winds
/// down a spiral, with its side branches around it. All steps are upright. O(n log n).
NodeVector<HyperbolicStep> layOutWeighted(const Hierarchy& tree, const SubtreeWeights& weights,
                                          Progress& progress);

}  // namespace orrery
