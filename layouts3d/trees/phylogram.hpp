#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

namespace orrery {

struct PhylogramOptions {
    bool ladderise = false;  ///< In each family the clades with fewer tips come first.
};

/// The rectangular phylogram. Roots are at x = 0, and x is in proportion to the distance from them. Each tip
/// has a row, from y = 0 downward, and a parent is midway between its first and last child. A branch has one
/// bend, at its parent's x. The trees of a forest lie one below the other, at one scale. Linear time, apart
/// from ladderising.
Drawing phylogram(const Graph& graph, const Hierarchy& forest, const BranchLengths& lengths,
                  const PhylogramOptions& options, Progress& progress);

}  // namespace orrery
