#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/graph/graph.hpp"

// Breadth-first searches that ignore the direction of edges.

namespace orrery {

/// The nodes at most `steps` edges from `centre`, nearest first.
std::vector<NodeId> nodesWithin(const Graph& graph, NodeId centre, std::uint32_t steps);

/// The edges of a path with the fewest, in order. Empty if there is none.
std::vector<EdgeId> shortestPath(const Graph& graph, NodeId from, NodeId to);

}  // namespace orrery
