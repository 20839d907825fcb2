#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// The radial tree of Eades (1992): each level is a ring, and each subtree has a wedge in proportion to its
/// leaves. No edge dips inside its parent's ring, so no tree edges cross. `centre`, if it is a node, takes
/// the middle of its tree in place of the root. Linear time.
Drawing radialTree(const Hierarchy& forest, NodeId centre, Progress& progress);

}  // namespace orrery
