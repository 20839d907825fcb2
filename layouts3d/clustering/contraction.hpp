#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/clustering/cluster_tree.hpp"

namespace orrery {

/// The clusters of this depth are closed and all others open; 0 closes none.
ClusterVector<bool> closedAtLevel(const ClusterTree& tree, std::uint32_t level);

/// What closing clusters does to each node and edge of the whole graph.
struct Contraction {
    /// The closed clusters that lie in no other closed one, ascending. An empty cluster has nothing to close.
    std::vector<ClusterId> closed;
    NodeVector<ClusterId> closedIn;  ///< One of those, or noCluster.
    NodeVector<NodeId> standIn;      ///< That cluster's central member, or else the node itself.
    /// noEdge inside a closed cluster. Edges at a closed cluster that join the same two stand-ins, in the
    /// same direction if the graph has directions, all name the first of them. Any other edge names itself.
    EdgeVector<EdgeId> mergedInto;
    EdgeVector<std::uint32_t> count;  ///< How many edges name this one.

    bool shows(NodeId node) const { return standIn[node] == node; }
    bool shows(EdgeId edge) const { return mergedInto[edge] == edge; }

    bool operator==(const Contraction&) const = default;
};

/// Linear. Clusters past the end of `closed` are open.
Contraction contractClusters(const Graph& graph, const ClusterTree& tree, const ClusterVector<bool>& closed);

// The names that earlier releases have for these.
using Folding = Contraction;
inline Contraction foldClusters(const Graph& graph, const ClusterTree& tree,
                                const ClusterVector<bool>& closed) {
    return contractClusters(graph, tree, closed);
}

}  // namespace orrery
