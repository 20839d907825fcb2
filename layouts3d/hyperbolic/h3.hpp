#pragma once

#include <glm/vec3.hpp>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/hyperbolic/lorentz.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

struct H3Options {
    double leafRadius = 0.15;  ///< Of the disc that a leaf takes on its parent's hemisphere.
    double slack = 1.8;        ///< A hemisphere's area over that of the discs on it.
};

/// Munzner's H3 (1997): each node's children lie on a hemisphere around its x axis, in bands by falling size.
/// Places are kept relative to the parent, so precision does not depend on depth. Several roots lie on a
/// hemisphere of their own. O(n log n).
NodeVector<HyperbolicStep> layOutH3(const Hierarchy& tree, const H3Options& options, Progress& progress);

/// From the node's frame to its parent's. In its own frame a node is at the origin.
Isometry intoParent(const HyperbolicStep& step);

/// Klein coordinates with `focus` at the origin; noNode stands for the root. Nodes beyond a distance of about
/// 18 cannot be told from the ball's surface in doubles.
Drawing kleinDrawing(const Hierarchy& tree, NodeVector<HyperbolicStep> steps, NodeId focus,
                     Progress& progress);

}  // namespace orrery
