#include "layouts3d/clustering/sources/sources.hpp"

namespace orrery::clustering {

std::vector<NodeId> subtreeHeads(const Hierarchy& hierarchy) {
    std::vector<NodeId> heads;
    // A cluster of everything would hide the whole graph at level 1.
    for (const NodeId node : std::span(hierarchy.order).subspan(hierarchy.roots().size() == 1 ? 1 : 0))
        if (hierarchy.size[node] > 1) heads.push_back(node);
    return heads;
}

Clusters subtreeClusters(const Hierarchy& hierarchy, std::span<const NodeId> heads) {
    if (heads.empty()) return {};
    Clusters clusters{.ofNode = NodeVector<ClusterId>(hierarchy.order.size(), noCluster)};
    for (const NodeId head : heads) {
        const ClusterId cluster{clusters.names.add("")};
        clusters.parent.push_back(clusters.ofNode[head]);
        clusters.ofNode[head] = cluster;
        for (const NodeId child : hierarchy.children(head)) clusters.ofNode[child] = cluster;
    }
    return clusters;
}

}  // namespace orrery::clustering
