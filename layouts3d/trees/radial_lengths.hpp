#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

namespace orrery {

/// The circular phylogram: a radial tree in which a node's distance from the middle is in proportion to the
/// length of its path from there. Each subtree has a wedge in proportion to its leaves. A branch follows its
/// parent's circle and then runs straight outward, so none crosses another. `centre` is as for radialTree().
Drawing radialTreeByLengths(const Graph& graph, const Hierarchy& forest, const BranchLengths& lengths,
                            NodeId centre, Progress& progress);

}  // namespace orrery
