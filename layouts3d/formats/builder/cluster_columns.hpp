#pragma once

#include "layouts3d/graph/graph.hpp"

namespace orrery::formats {

/// Clusters as attributes, for programs that know no nesting: `cluster` names each node's innermost one and,
/// if they nest, `top_cluster` its outermost. Clusters of the same name are told apart by a number.
Attributes clusterColumns(const Clusters& clusters);

/// Removes the attributes that only repeat the graph's clusters in that way.
void dropClusterColumns(Graph& graph);

}  // namespace orrery::formats
