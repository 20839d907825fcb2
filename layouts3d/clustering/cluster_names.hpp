#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::clustering {

/// A name for each of `count` clusters, of which a node is in one or none. It is the word that many members'
/// labels have and few others, with an asterisk on the side where the labels go on, as in "python3-*".
/// Without such a word it is the label of the member with the most edges inside, of those whose label is more
/// than a number. Without such a member it is empty.
StringPool clusterNames(const Graph& graph, const NodeVector<ClusterId>& ofNode, std::uint32_t count,
                        Progress& progress);

}  // namespace orrery::clustering
