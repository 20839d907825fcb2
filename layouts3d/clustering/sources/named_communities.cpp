#include "layouts3d/clustering/sources/named_communities.hpp"

#include <algorithm>

#include "layouts3d/clustering/cluster_names.hpp"
#include "layouts3d/clustering/sources/sources.hpp"
#include "layouts3d/spring/finish/gathering_aside.hpp"

namespace orrery::clustering {
namespace {

/// Each cluster's ancestor at the top level. Parents must come before their children.
ClusterVector<ClusterId> outermostClusters(const Clusters& clusters) {
    ClusterVector<ClusterId> outermost(clusters.parent.size());
    for (const ClusterId cluster : outermost.ids())
        outermost[cluster] =
            clusters.parent[cluster] == noCluster ? cluster : outermost[clusters.parent[cluster]];
    return outermost;
}

/// Keeps the order of the other clusters.
Clusters withoutSmallComponents(const Graph& graph, const Clusters& clusters) {
    const Components components = findComponents(graph);
    std::vector<std::size_t> sizes(components.count);
    std::size_t largest = 0;
    for (const std::uint32_t component : components.ofNode) largest = std::max(largest, ++sizes[component]);
    const ClusterVector<ClusterId> outermost = outermostClusters(clusters);
    ClusterVector<bool> isSmall(outermost.size());
    for (const NodeId node : graph.nodes())
        isSmall[outermost[clusters.ofNode[node]]] =
            force::isSmallComponent(sizes[components.ofNode[node]], largest);

    Clusters kept;
    ClusterVector<ClusterId> numbers(outermost.size(), noCluster);
    for (const ClusterId cluster : outermost.ids()) {
        if (isSmall[outermost[cluster]]) continue;
        numbers[cluster] = ClusterId{kept.names.size()};
        kept.names.add("");
        kept.parent.push_back(clusters.parent[cluster] == noCluster ? noCluster
                                                                    : numbers[clusters.parent[cluster]]);
    }
    if (kept.parent.empty()) return kept;
    for (const ClusterId cluster : clusters.ofNode) kept.ofNode.push_back(numbers[cluster]);
    return kept;
}

}  // namespace

Clusters namedCommunities(const Graph& graph, double resolution, std::uint64_t seed, Progress& progress) {
    Clusters clusters = withoutSmallComponents(graph, nestedCommunities(graph, resolution, seed, progress));
    const ClusterVector<ClusterId> outermost = outermostClusters(clusters);
    NodeVector<ClusterId> communities = clusters.ofNode;
    for (ClusterId& cluster : communities)
        if (cluster != noCluster) cluster = outermost[cluster];
    clusters.names = clusterNames(graph, communities, clusters.names.size(), progress);
    return clusters;
}

}  // namespace orrery::clustering
