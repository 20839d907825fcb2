#include "engine/panel/radial_map.hpp"

#include <cmath>
#include <numbers>

namespace orrery::engine::gui {
namespace {

/// `before` counts the nodes that come before the subtree, depth first.
glm::vec2 placeInWedge(const Hierarchy& tree, NodeId node, std::uint32_t before) {
    const double angle =
        2 * std::numbers::pi * (before + tree.size[node] / 2.0) / static_cast<double>(tree.order.size());
    const double lift = tree.roots().size() > 1 ? 1 : 0;
    return std::pow((tree.depth[node] + lift) / (tree.height() + 1.0), 0.6) *
           glm::dvec2(std::cos(angle), std::sin(angle));
}

}  // namespace

glm::vec2 radialPlace(const Hierarchy& tree, NodeId node) {
    std::uint32_t before = tree.depth[node];
    for (NodeId step = node; step != noNode; step = tree.parent[step])
        for (const NodeId* sibling = tree.siblings(step).data(); *sibling != step; ++sibling)
            before += tree.size[*sibling];
    return placeInWedge(tree, node, before);
}

std::vector<std::pair<NodeId, glm::vec2>> radialOutline(const Hierarchy& tree, std::size_t count) {
    // Only subtrees that hold the next node of the sample are entered.
    const auto spacing = static_cast<std::uint32_t>(tree.order.size() / count + 1);
    std::vector<std::pair<NodeId, glm::vec2>> outline;
    std::vector<std::pair<std::span<const NodeId>, std::uint32_t>> families{{tree.roots(), 0}};
    while (!families.empty()) {
        auto [family, before] = families.back();
        families.pop_back();
        for (const NodeId node : family) {
            const std::uint32_t toMark = (spacing - before % spacing) % spacing;
            if (toMark == 0) outline.emplace_back(node, placeInWedge(tree, node, before));
            if (toMark < tree.size[node]) families.emplace_back(tree.children(node), before + 1);
            before += tree.size[node];
        }
    }
    return outline;
}

}  // namespace orrery::engine::gui
