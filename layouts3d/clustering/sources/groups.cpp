#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/clustering/sources/sources.hpp"

namespace orrery::clustering {
namespace {

/// The clusters strictly inside `home` of which every member is among the distinct `nodes`.
ClusterVector<bool> whollyChosen(const ClusterTree& tree, std::span<const NodeId> nodes, ClusterId home) {
    ClusterVector<std::uint32_t> chosen(tree.size());
    for (const NodeId node : nodes)
        if (tree.clusterOf(node) != noCluster) ++chosen[tree.clusterOf(node)];
    ClusterVector<bool> whole(tree.size());
    for (std::uint32_t index = tree.size(); index-- > 0;) {
        const ClusterId cluster{index};
        whole[cluster] = chosen[cluster] > 0 && chosen[cluster] == tree.members(cluster).size() &&
                         !tree.contains(cluster, home);
        if (tree.parent(cluster) != noCluster) chosen[tree.parent(cluster)] += chosen[cluster];
    }
    return whole;
}

}  // namespace

void addGroup(Clusters& clusters, const Graph& graph, const ClusterGroup& group) {
    std::vector<NodeId> nodes = group.nodes;
    std::ranges::sort(nodes);
    nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
    if (!nodes.empty() && indexOf(nodes.back()) >= graph.nodeCount())
        throw Error(fmt::format("the group '{}' lists node number {}, but the graph has only {}", group.name,
                                indexOf(nodes.back()), graph.nodeCount()));

    const ClusterTree tree(graph, clusters);
    ClusterId home = nodes.empty() ? noCluster : tree.clusterOf(nodes.front());
    for (const NodeId node : nodes) home = tree.commonCluster(home, tree.clusterOf(node));
    const ClusterVector<bool> whole = whollyChosen(tree, nodes, home);
    const auto movesWhole = [&](ClusterId cluster) { return cluster != noCluster && whole[cluster]; };

    const ClusterId added{clusters.names.add(group.name)};
    clusters.parent.push_back(home == noCluster ? noCluster : ClusterId{tree.key(home)});
    clusters.ofNode.resize(graph.nodeCount(), noCluster);
    for (const ClusterId cluster : tree.ids())
        if (whole[cluster] && !movesWhole(tree.parent(cluster)))
            clusters.parent[ClusterId{tree.key(cluster)}] = added;
    for (const NodeId node : nodes)
        if (!movesWhole(tree.clusterOf(node))) clusters.ofNode[node] = added;
}

}  // namespace orrery::clustering
