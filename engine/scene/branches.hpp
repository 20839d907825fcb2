#pragma once

#include <functional>
#include <vector>

#include "engine/scene/laid_out_graph.hpp"

namespace orrery::engine {

/// Up to `most` nodes whose subtrees make good colour groups. One may lie inside another: the top of a
/// lopsided tree has one huge branch, and a single colour for it would say nothing. All lie below `top`,
/// unless that is noNode.
std::vector<NodeId> chooseBranches(const LaidOutGraph& laidOut, std::size_t most, NodeId top = noNode);

/// The same by other amounts than the graph's, such as how much of each subtree is in view. Large branches
/// are split for as long as there are colours left.
std::vector<NodeId> chooseBranches(const Hierarchy& tree, const std::function<double(NodeId)>& amountOf,
                                   std::size_t most, NodeId top);

}  // namespace orrery::engine
