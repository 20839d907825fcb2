#pragma once

#include <vector>

#include "layouts3d/trees/hierarchy.hpp"

namespace orrery::engine {

/// Up to `most` nodes whose subtrees make good colour groups. One may lie inside another: the top of a
/// lopsided tree has one huge branch, and a single colour for it would say nothing.
std::vector<NodeId> chooseBranches(const Hierarchy& tree, std::size_t most);

}  // namespace orrery::engine
