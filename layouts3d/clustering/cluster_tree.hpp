#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "layouts3d/core/buckets.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Nested clusters of a graph's nodes, whatever their source. Clusters are numbered in preorder: a parent
/// comes before its children, and its descendants follow it without a gap. A node may be in no cluster, and a
/// cluster may be empty. Where a function says so, noCluster stands for the whole graph.
class ClusterTree {
public:
    ClusterTree() = default;

    /// Takes clusters in any order and keeps the order of siblings. One with an empty name is called after
    /// its central member. `heads`, if given, names the central members of the first clusters, such as the
    /// roots of subtrees. Throws Error if clusters contain one another.
    ClusterTree(const Graph& graph, const Clusters& given, std::span<const NodeId> heads = {});

    /// The same clusters, with this tree's numbers and names, as layouts and writers take them.
    const Clusters& asClusters() const { return plain_; }

    std::uint32_t size() const { return static_cast<std::uint32_t>(rows_.size()); }
    bool empty() const { return rows_.empty(); }
    IdRange<ClusterId> ids() const { return rows_.ids(); }
    /// The number of levels.
    std::uint32_t height() const { return byDepth_.size(); }

    std::string_view name(ClusterId cluster) const { return plain_.names[indexOf(cluster)]; }
    ClusterId parent(ClusterId cluster) const { return plain_.parent[cluster]; }
    /// 1 at the top level, and 0 for noCluster.
    std::uint32_t depth(ClusterId cluster) const { return cluster == noCluster ? 0 : rows_[cluster].depth; }
    /// Those of noCluster are the top level.
    std::span<const ClusterId> children(ClusterId cluster) const { return children_[indexOf(cluster) + 1]; }
    std::span<const ClusterId> roots() const { return children(noCluster); }
    /// Ascending. Empty for 0 and past the height.
    std::span<const ClusterId> atDepth(std::uint32_t depth) const;
    /// The first number past the cluster's descendants.
    ClusterId after(ClusterId cluster) const { return rows_[cluster].after; }

    /// The nodes in the cluster and in all its descendants.
    std::span<const NodeId> members(ClusterId cluster) const {
        return members_.between(indexOf(cluster) + 1, indexOf(after(cluster)) + 1);
    }
    /// The members that are in none of its children; for noCluster, the nodes that are in no cluster.
    std::span<const NodeId> ownMembers(ClusterId cluster) const { return members_[indexOf(cluster) + 1]; }
    /// The head, or else the member with the most edges inside the cluster. noNode if it is empty.
    NodeId centralMember(ClusterId cluster) const { return rows_[cluster].central; }
    bool hasHead(ClusterId cluster) const { return rows_[cluster].hasHead; }

    /// The innermost cluster of a node, or noCluster.
    ClusterId clusterOf(NodeId node) const { return empty() ? noCluster : plain_.ofNode[node]; }
    /// Whether `inner`, which may be noCluster, is `outer` or lies in it.
    bool contains(ClusterId outer, ClusterId inner) const { return outer <= inner && inner < after(outer); }
    bool contains(ClusterId cluster, NodeId node) const { return contains(cluster, clusterOf(node)); }
    /// The cluster of that depth that contains this one, or noCluster if there is none. O(log n).
    ClusterId ancestorAt(ClusterId cluster, std::uint32_t depth) const;
    /// The innermost cluster that contains both, or noCluster. O(log n).
    ClusterId commonCluster(ClusterId a, ClusterId b) const;
    ClusterId commonCluster(Edge edge) const {
        return commonCluster(clusterOf(edge.source), clusterOf(edge.target));
    }

    /// The cluster's place in the list that the tree was made of. Hand-made groups come last in that list, so
    /// adding one changes the numbers of other clusters but not their keys.
    std::uint32_t key(ClusterId cluster) const { return rows_[cluster].key; }
    ClusterId withKey(std::uint32_t key) const { return ofKey_[ClusterId{key}]; }

private:
    struct Row {
        std::uint32_t key = 0;
        std::uint32_t depth = 0;
        ClusterId after{};
        ClusterId pathTop{};  ///< The top of its heavy path.
        NodeId central = noNode;
        bool hasHead = false;
    };

    void numberInPreorder(const Clusters& given);
    void findHeavyPaths();
    void findCentralMembers(const Graph& graph);

    Clusters plain_;
    ClusterVector<Row> rows_;
    ClusterVector<ClusterId> ofKey_;
    Buckets<ClusterId> byDepth_;
    // Bucket 0 of these two belongs to noCluster, whose number plus one wraps to it.
    Buckets<ClusterId> children_{0, 1, indexOf<ClusterId>};
    Buckets<NodeId> members_{0, 1, indexOf<NodeId>};
};

/// The depth of the outermost clusters that divide the graph. Above it, one cluster holds nearly all.
std::uint32_t dividingDepth(const ClusterTree& tree, std::uint32_t nodeCount);

}  // namespace orrery
