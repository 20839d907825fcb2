#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// Every edge from its upper end to its lower one. There are no cycles but loops.
using Arcs = EdgeVector<Edge>;

/// Reverses few edges of a directed graph, and only such as lie on a cycle: the greedy order of Eades, Lin
/// and Smyth (1993) within each strongly connected component. O(m log m).
Arcs breakCycles(const Graph& graph, const Adjacency& adjacency, Progress& progress);

/// Points the edges of an undirected graph away from the hierarchy's roots.
Arcs pointAwayFromRoots(const Graph& graph, const Adjacency& adjacency, const Hierarchy& hierarchy);

}  // namespace orrery
