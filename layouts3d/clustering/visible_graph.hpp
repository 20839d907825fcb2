#pragma once

#include <string_view>

#include "layouts3d/clustering/contraction.hpp"

namespace orrery {

inline constexpr std::string_view membersAttribute =
    "members";                                               ///< Number: the nodes that a node stands for.
inline constexpr std::string_view countAttribute = "count";  ///< Number: the edges that an edge stands for.

/// The graph in which each closed cluster is one node. Nodes and edges keep the order of those that stand for
/// them in the whole graph.
struct VisibleGraph {
    /// A closed cluster has the id "cluster:NUMBER" and its name as label. Nodes get `members`, and edges get
    /// `count` and the sum of their weights as `weight`. Of any other attribute, a merged node or edge has
    /// the value on which all that it stands for agree. Its clusters are those still open, in preorder.
    Graph graph;

    NodeVector<NodeId> wholeNode;           ///< The node itself, or a closed cluster's central member.
    NodeVector<ClusterId> closedCluster;    ///< The cluster that a node is, or noCluster.
    EdgeVector<EdgeId> wholeEdge;           ///< The first of the merged edges.
    ClusterVector<ClusterId> wholeCluster;  ///< What each open cluster is called in the tree.

    NodeVector<NodeId> ofNode;  ///< For each node of the whole graph, the one that shows it.
    EdgeVector<EdgeId> ofEdge;  ///< The same for edges; noEdge inside a closed cluster.
};

VisibleGraph makeVisibleGraph(const Graph& graph, const ClusterTree& tree, const Contraction& contraction);

}  // namespace orrery
