#pragma once

#include <cstddef>
#include <vector>

#include "layouts3d/core/buckets.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::formats {

/// Calls `open(cluster, ownMembers, depth)` and, after those of its descendants, `close()` for each cluster.
template <class Open, class Close>
void forEachNested(const Clusters& clusters, Open open, Close close) {
    const std::uint32_t count = clusters.names.size();
    const Buckets<NodeId> members(clusters.ofNode.size(), count,
                                  [&](NodeId node) { return indexOf(clusters.ofNode[node]); });
    // Row 0 holds the top level: noCluster + 1 wraps to it.
    const Buckets<ClusterId> children(
        count, count + 1, [&](ClusterId cluster) { return indexOf(clusters.parent[cluster]) + 1; });
    std::vector<std::span<const ClusterId>> left{children[0]};
    while (left.size() > 1 || !left.back().empty()) {
        if (left.back().empty()) {
            left.pop_back();
            close();
            continue;
        }
        const ClusterId cluster = left.back().front();
        left.back() = left.back().subspan(1);
        open(cluster, members[indexOf(cluster)], left.size());
        left.push_back(children[indexOf(cluster) + 1]);
    }
}

}  // namespace orrery::formats
