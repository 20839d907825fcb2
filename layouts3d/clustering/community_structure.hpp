#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::clustering {

/// What tells a network with communities from a random graph and from a mesh.
struct CommunityStructure {
    double modularity = 0;        ///< After one iteration of Leiden's method.
    double chanceModularity = 0;  ///< About what a random graph with the same degrees has.
};

CommunityStructure measureCommunityStructure(const Graph& graph, Progress& progress);

/// The mean length of shortest paths in the largest component, from a few of its nodes, over that in a random
/// graph of the same size and mean degree. It is near 1 in a small world, and grows with size in a mesh.
double relativePathLength(const Graph& graph);

}  // namespace orrery::clustering
