#pragma once

#include "layouts3d/circular/ring.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery {

/// The first order of a connected graph's nodes (Ma 2001, 3.3.1.1, after Six and Tollis 1999): the longest
/// path of a depth-first tree, then the path from each other leaf up to a node that is placed, beside that
/// node. No edges of the tree cross. Linear time.
Ring longPathRing(const Graph& graph, const Adjacency& adjacency);

}  // namespace orrery
