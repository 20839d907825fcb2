#pragma once

#include <vector>

#include "engine/scene/laid_out_graph.hpp"

namespace orrery::engine {

/// Up to `most` nodes whose subtrees make good colour groups. One may lie inside another: the top of a
/// lopsided tree has one huge branch, and a single colour for it would say nothing. All lie below `top`,
/// unless that is noNode.
std::vector<NodeId> chooseBranches(const LaidOutGraph& laidOut, std::size_t most, NodeId top = noNode);

}  // namespace orrery::engine
