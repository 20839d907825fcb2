#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

// Keeps nodes apart where the branch lengths decide their depths. Nodes shrink, so that lengths stay true.
namespace orrery {

/// The least length at which a branch is drawn, as a share of the greatest distance from a root. No path
/// gains more than a millionth by it.
inline double leastBranchShare(const Hierarchy& forest) {
    return 1e-6 / (forest.height() + 1.0);
}

/// Each node's distance from its root, from 0 to 1, and always more than its parent's.
NodeVector<double> depthShares(const Hierarchy& forest, const BranchLengths& lengths);

/// Shrinks each node to less than half the distance to its nearest neighbour. O(n log n).
void shrinkToFit(Drawing& drawing, Progress& progress);

}  // namespace orrery
