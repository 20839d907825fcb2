#pragma once

#include <optional>
#include <span>

#include "engine/scene/branch_names.hpp"
#include "engine/scene/color_scheme.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {

/// In a tree of more nodes, branches have shades, colours follow the view, and a line says where the view is.
inline constexpr std::uint32_t mostNodesInSmallTree = 1000;

/// Each node's place in depth-first order, which makes a subtree one range of keys.
NodeVector<ColorKey> preorderKeys(const Hierarchy& tree);

/// The subtrees over which the palette is spread in turn on the way down to a node: one each time the weight
/// has fallen to a quarter, and `selection` if it lies on the way.
std::vector<NodeId> colorStagesTo(const LaidOutGraph& laidOut, NodeId node, NodeId selection);

/// Gives a tree's branches their hues, and their sub-branches shades of those.
struct BranchColoring {
    const LaidOutGraph& laidOut;
    const NodeVector<ColorKey>& keys;
    const BranchNames& names;
    const Palette& palette;
    const Theme& theme;

    /// The palette is spread over the last stage, or without any over the whole tree, and what lies outside
    /// is nearly grey. From one stage to the next, the largest branch in a hue keeps it. Empty if the whole
    /// tree has no branches to tell apart and there are no stages. `branches`, if given, lie in the last
    /// stage and get the hues instead of its largest ones.
    std::optional<ColorScheme> schemeAt(std::span<const NodeId> stages,
                                        std::span<const NodeId> branches = {}) const;
};

}  // namespace orrery::engine
