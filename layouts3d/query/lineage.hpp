#pragma once

#include <optional>
#include <string>

#include "layouts3d/graph/reach.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// The deepest node that has both in its subtree; noNode if they lie in different trees.
NodeId commonAncestor(const Hierarchy& tree, NodeId first, NodeId second);

/// Present if the cross-links lead to further children, as in an ontology: the edges that go downward.
std::optional<Follow> wayToChildren(const Graph& graph, const Hierarchy& tree);

/// Whether its id ends with a separator and its label, as a file's does.
bool hasPathAsId(const Graph& graph, NodeId node);

/// The node's id if that is a path already. Otherwise the labels from its root down to it,
/// with slashes between them.
std::string pathOf(const Graph& graph, const Hierarchy& tree, NodeId node);

}  // namespace orrery
