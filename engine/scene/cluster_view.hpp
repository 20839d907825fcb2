#pragma once

#include <cstdint>
#include <optional>
#include <set>

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery::engine {

/// A cluster by ClusterTree::key(), which stays the same when a group is added.
enum class ClusterKey : std::uint32_t {};

ClusterKey keyOf(const ClusterTree& tree, ClusterId cluster);

/// Which clusters are closed and which are out of sight. Keys that the tree lacks are ignored.
struct ClusterView {
    std::uint32_t level = 0;       ///< Clusters of this depth and below are closed; 0 closes none.
    std::set<ClusterKey> toggled;  ///< The exceptions to that.
    std::set<ClusterKey> hidden;
    std::optional<ClusterKey> isolated;  ///< Only this one shows.

    bool mayClose() const { return level > 0 || !toggled.empty(); }
    bool closesLike(const ClusterView& other) const {
        return level == other.level && toggled == other.toggled;
    }
    bool isClosed(const ClusterTree& tree, ClusterId cluster) const;
    ClusterVector<bool> closed(const ClusterTree& tree) const;
    /// Whether the node's cluster, or one around it, is hidden or outside the isolated one; empty if none is.
    NodeVector<bool> hiddenNodes(const ClusterTree& tree, std::uint32_t nodeCount) const;

    void toggle(const ClusterTree& tree, ClusterId cluster);
    /// Opens and shows whatever keeps the cluster's own members from showing.
    void reveal(const ClusterTree& tree, ClusterId cluster);

    bool operator==(const ClusterView&) const = default;
};

}  // namespace orrery::engine
