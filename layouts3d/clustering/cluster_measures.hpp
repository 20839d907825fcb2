#pragma once

#include <cstdint>

#include "layouts3d/clustering/cluster_tree.hpp"

namespace orrery {

struct ClusterMeasure {
    std::uint32_t edges = 0;  ///< Those inside, loops included.
    std::uint32_t cut = 0;    ///< The edges with one end inside.
    /// The edges inside, loops aside, over the pairs of members; ordered pairs in a directed graph. 0 without
    /// a pair. Parallel edges can take it past 1.
    double density = 0;
    /// Its term of Newman and Girvan's modularity (2004), with weights and without directions.
    double modularity = 0;
};

struct ClusterMeasures {
    ClusterVector<ClusterMeasure> ofCluster;
    /// Of the top level, where a node in no cluster counts as a cluster of its own: the edges inside and
    /// between clusters, the density of all pairs that share one, and the whole modularity.
    ClusterMeasure overall;
};

/// O(m log n), whatever the depth.
ClusterMeasures measureClusters(const Graph& graph, const ClusterTree& tree);

}  // namespace orrery
