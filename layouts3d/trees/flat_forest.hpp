#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

inline constexpr double flatLeafRadius = 0.5;

/// One tree with its nodes numbered breadth first from 0, its top.
struct TreeShape {
    std::vector<std::uint32_t>
        childStarts;  ///< The children of i are childStarts[i] up to childStarts[i + 1].
    std::vector<std::uint32_t> levelStarts;  ///< Likewise the nodes of each level.
    std::vector<std::uint32_t> leaves;       ///< In each node's subtree.
    /// Each node's rank in the forest. It lasts only while drawForest() has the tree drawn.
    std::span<const std::uint32_t> ranks;

    std::uint32_t size() const { return static_cast<std::uint32_t>(leaves.size()); }
    std::uint32_t height() const { return static_cast<std::uint32_t>(levelStarts.size() - 2); }
    bool isLeaf(std::uint32_t node) const { return childStarts[node] == childStarts[node + 1]; }
};

/// A flat drawing of a TreeShape, in its numbers.
struct TreeFigure {
    std::vector<glm::dvec2> places;
    std::vector<float> radii;
};

/// From one leaf's centre to the next. Small forests get more, or giant spheres would fill the picture.
double leafPitch(const Hierarchy& forest);

/// Radii that grow with the subtrees, so that the top of a large tree can be seen from afar. They suit a
/// picture of this width with levels this far apart.
std::vector<float> grownRadii(const TreeShape& tree, double width, double levelGap);

/// The largest radius on a level.
double largestRadius(const TreeShape& tree, const std::vector<float>& radii, std::uint32_t level);

/// Draws each tree of two or more nodes with `draw`, and packs all trees at least `gap` apart. The tree that
/// holds `top`, if that is a node, is hung from it instead of from its root.
Drawing drawForest(const Hierarchy& forest, NodeId top, double gap, Progress& progress,
                   const std::function<TreeFigure(const TreeShape&)>& draw);

}  // namespace orrery
