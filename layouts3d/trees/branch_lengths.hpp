#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// `length` or `branch_length`, if the edges or the nodes have a numeric attribute of that name that is
/// positive somewhere.
std::optional<std::string_view> lengthAttributeOf(const Graph& graph);
bool hasBranchLengths(const Graph& graph);

/// A numeric attribute of the branch above each node: NaN for a root and where there is none, and empty if
/// the graph lacks the attribute. An attribute of the edges goes before one of the nodes. A node's value
/// describes the branch to its parent in the file, and stays with that branch under another root.
NodeVector<double> branchValues(const Graph& graph, const Hierarchy& forest, std::string_view attribute);

/// A forest's branch lengths as they can be drawn: finite, and not negative.
struct BranchLengths {
    NodeVector<double> toParent;  ///< 0 for a root.
    NodeVector<double> fromRoot;
    double greatest = 1;    ///< The greatest distance from a root; 1 if there is no branch.
    bool fromFile = false;  ///< False if no branch has a positive length, so that each counts as 1.
    std::vector<std::string> notices;  ///< What was not taken as written, for the drawing's report.

    /// The node's distance from its root, from 0 to 1.
    double shareOf(NodeId node) const { return fromRoot[node] / greatest; }
};

/// Negative and missing lengths count as 0, and a root's own length is left out. Linear time.
BranchLengths measureBranches(const Graph& graph, const Hierarchy& forest);

}  // namespace orrery
