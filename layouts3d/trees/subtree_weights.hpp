#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// The values of a `weight` option that name no attribute.
inline constexpr std::string_view automaticWeight = "auto";
inline constexpr std::string_view leafCountWeight = "leaves";

/// How much room each subtree is due. The mean leaf weighs about 1, and every node has a little weight of its
/// own, so that it can have a place.
struct SubtreeWeights {
    std::vector<double> total;  ///< By rank: the node and its descendants.
    std::string attribute;      ///< Empty if leaves are counted.
    std::vector<std::string> notices;
};

/// `weight` is "leaves", a numeric node attribute's name, or "auto" for the first attribute that has a usual
/// name for an amount. An inner node's value is read as its subtree's total if all such values allow that,
/// and otherwise as its own. Throws UsageError for a name that is no numeric attribute's.
SubtreeWeights weighSubtrees(const Graph& graph, const Hierarchy& tree, std::string_view weight);

/// The attribute that "auto" weighs by, if its inner nodes hold their subtrees' totals. Otherwise null.
const Attribute* findTotals(const Graph& graph, const Hierarchy& tree);

/// The sum of the values in each subtree, by the same rule for inner nodes. NaN where there are none.
NodeVector<double> subtreeTotals(const Hierarchy& tree, const NumberColumn& values);

}  // namespace orrery
