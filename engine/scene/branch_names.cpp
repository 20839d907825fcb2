#include "engine/scene/branch_names.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/labels/names.hpp"

namespace orrery::engine {
namespace {

/// Names are counted among this many inner nodes from the top.
constexpr std::size_t mostCountedNames = 40'000;
constexpr std::uint32_t mostUsesOfTellingName = 3;
/// No search for a name passes more nodes than this.
constexpr int longestNameSearch = 64;

}  // namespace

bool hasRealName(const LaidOutGraph& laidOut, NodeId node) {
    const std::string_view label = laidOut.graph().label(node);
    return !label.empty() && !isMadeUp(label);
}

BranchNames::BranchNames(const LaidOutGraph& laidOut) {
    const Hierarchy& tree = laidOut.tree();
    std::size_t counted = 0;
    for (std::size_t rank = 0; rank < tree.order.size() && counted < mostCountedNames; ++rank) {
        if (tree.childStarts[rank] == tree.childStarts[rank + 1]) continue;
        ++uses_[laidOut.graph().label(tree.order[rank])];
        ++counted;
    }
}

bool BranchNames::isTelling(const LaidOutGraph& laidOut, NodeId node) const {
    const auto found = uses_.find(laidOut.graph().label(node));
    return hasRealName(laidOut, node) && (found == uses_.end() || found->second <= mostUsesOfTellingName);
}

NodeId BranchNames::namesakeOf(const LaidOutGraph& laidOut, NodeId top) const {
    constexpr double nearlyAll = 0.9;
    const Hierarchy& tree = laidOut.tree();
    NodeId last = noNode;
    NodeId node = top;
    for (int step = 0; step < longestNameSearch; ++step) {
        if (isTelling(laidOut, node)) return node;
        if (hasRealName(laidOut, node)) last = node;
        if (tree.size[node] == 1) break;
        node =
            std::ranges::max(tree.children(node), {}, [&](NodeId child) { return laidOut.amountOf(child); });
        if (tree.size[node] == 1 || laidOut.amountOf(node) < nearlyAll * laidOut.amountOf(top) - step - 1)
            break;
    }
    return last;
}

NodeId BranchNames::exampleOf(const LaidOutGraph& laidOut, NodeId top) const {
    if (namesakeOf(laidOut, top) != noNode) return noNode;
    const Graph& graph = laidOut.graph();
    const Hierarchy& tree = laidOut.tree();
    NodeId node = top;
    for (int step = 0; step < longestNameSearch && !hasRealName(laidOut, node) && tree.size[node] > 1; ++step)
        node = std::ranges::min(tree.children(node), {}, [&](NodeId child) { return tree.size[child]; });
    const bool tellsMore =
        hasRealName(laidOut, node) || (graph.label(top).empty() && !graph.label(node).empty());
    return tellsMore ? node : noNode;
}

std::string BranchNames::nameAfter(const LaidOutGraph& laidOut, NodeId example) {
    return fmt::format("around {}", laidOut.graph().label(example));
}

std::string BranchNames::nameOf(const LaidOutGraph& laidOut, NodeId top) const {
    if (const NodeId namesake = namesakeOf(laidOut, top); namesake != noNode)
        return std::string(laidOut.graph().label(namesake));
    const NodeId example = exampleOf(laidOut, top);
    return example == noNode ? std::string(laidOut.graph().label(top)) : nameAfter(laidOut, example);
}

std::string BranchNames::fullNameOf(const LaidOutGraph& laidOut, NodeId top) const {
    const NodeId namesake = namesakeOf(laidOut, top);
    if (namesake == noNode || isTelling(laidOut, namesake)) return nameOf(laidOut, top);
    const Hierarchy& tree = laidOut.tree();
    NodeId above = tree.parent[top];
    for (int step = 0; above != noNode && tree.parent[above] != noNode && step < longestNameSearch; ++step) {
        if (isTelling(laidOut, above))
            return fmt::format("{} in {}", laidOut.graph().label(namesake), laidOut.graph().label(above));
        above = tree.parent[above];
    }
    return nameOf(laidOut, top);
}

}  // namespace orrery::engine
