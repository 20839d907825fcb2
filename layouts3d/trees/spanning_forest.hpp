#pragma once

#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Each node's edge to its parent (noEdge for a root) in a forest that spans the graph. See findHierarchy().
NodeVector<EdgeId> findSpanningForest(const Graph& graph, NodeId root);

}  // namespace orrery
