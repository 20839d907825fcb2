#include "engine/scene/cluster_view.hpp"

#include "layouts3d/clustering/cluster_tree.hpp"

namespace orrery::engine {
namespace {

ClusterId withKey(const ClusterTree& tree, ClusterKey key) {
    const auto number = static_cast<std::uint32_t>(key);
    return number < tree.size() ? tree.withKey(number) : noCluster;
}

}  // namespace

ClusterKey keyOf(const ClusterTree& tree, ClusterId cluster) {
    return ClusterKey{tree.key(cluster)};
}

bool ClusterView::isClosed(const ClusterTree& tree, ClusterId cluster) const {
    return (level > 0 && tree.depth(cluster) >= level) != toggled.contains(keyOf(tree, cluster));
}

ClusterVector<bool> ClusterView::closed(const ClusterTree& tree) const {
    ClusterVector<bool> flags(tree.size());
    for (const ClusterId cluster : tree.ids()) flags[cluster] = isClosed(tree, cluster);
    return flags;
}

NodeVector<bool> ClusterView::hiddenNodes(const ClusterTree& tree, std::uint32_t nodeCount) const {
    if (hidden.empty() && !isolated) return {};
    const ClusterId only = isolated ? withKey(tree, *isolated) : noCluster;
    NodeVector<bool> flags(nodeCount, only != noCluster);
    const auto mark = [&](ClusterId cluster, bool isHidden) {
        if (cluster == noCluster) return;
        for (const NodeId node : tree.members(cluster)) flags[node] = isHidden;
    };
    mark(only, false);
    for (const ClusterKey key : hidden) mark(withKey(tree, key), true);
    return flags;
}

void ClusterView::toggle(const ClusterTree& tree, ClusterId cluster) {
    if (toggled.erase(keyOf(tree, cluster)) == 0) toggled.insert(keyOf(tree, cluster));
}

void ClusterView::reveal(const ClusterTree& tree, ClusterId cluster) {
    bool inIsolated = false;
    for (; cluster != noCluster; cluster = tree.parent(cluster)) {
        if (isClosed(tree, cluster)) toggle(tree, cluster);
        hidden.erase(keyOf(tree, cluster));
        inIsolated = inIsolated || isolated == keyOf(tree, cluster);
    }
    if (!inIsolated) isolated.reset();
}

}  // namespace orrery::engine
