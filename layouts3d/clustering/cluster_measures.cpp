#include "layouts3d/clustering/cluster_measures.hpp"

#include "layouts3d/clustering/edge_ties.hpp"

namespace orrery {
namespace {

/// Sums over the edges at a set of nodes.
struct EdgeTally {
    std::uint32_t inside = 0;
    std::uint32_t loops = 0;
    std::uint32_t ends = 0;
    double insideWeight = 0;
    double endWeight = 0;

    void add(const EdgeTally& other) {
        inside += other.inside;
        loops += other.loops;
        ends += other.ends;
        insideWeight += other.insideWeight;
        endWeight += other.endWeight;
    }

    ClusterMeasure measure(double pairs, double totalWeight) const {
        ClusterMeasure result{.edges = inside, .cut = ends - 2 * inside};
        if (pairs > 0) result.density = (inside - loops) / pairs;
        if (totalWeight > 0) {
            const double share = endWeight / (2 * totalWeight);
            result.modularity = insideWeight / totalWeight - share * share;
        }
        return result;
    }
};

struct EdgeTallies {
    ClusterVector<EdgeTally> ofCluster;
    NodeVector<EdgeTally> ofLooseNode;  ///< Empty if every node is in a cluster.
    double totalWeight = 0;
};

EdgeTallies tallyEdges(const Graph& graph, const ClusterTree& tree) {
    EdgeTallies tallies{ClusterVector<EdgeTally>(tree.size()),
                        NodeVector<EdgeTally>(tree.ownMembers(noCluster).empty() ? 0 : graph.nodeCount())};
    const auto tallyAt = [&](NodeId node) -> EdgeTally& {
        const ClusterId cluster = tree.clusterOf(node);
        return cluster == noCluster ? tallies.ofLooseNode[node] : tallies.ofCluster[cluster];
    };
    const clustering::EdgeTies ties(graph);
    for (const EdgeId id : graph.edges.ids()) {
        const Edge edge = graph.edges[id];
        const double weight = ties[id];
        tallies.totalWeight += weight;
        for (const NodeId end : {edge.source, edge.target})
            tallyAt(end).add({.ends = 1, .endWeight = weight});
        if (edge.source == edge.target) {
            tallyAt(edge.source).add({.inside = 1, .loops = 1, .insideWeight = weight});
        } else if (const ClusterId common = tree.commonCluster(edge); common != noCluster) {
            tallies.ofCluster[common].add({.inside = 1, .insideWeight = weight});
        }
    }
    for (std::uint32_t index = tree.size(); index-- > 0;)
        if (const ClusterId above = tree.parent(ClusterId{index}); above != noCluster)
            tallies.ofCluster[above].add(tallies.ofCluster[ClusterId{index}]);
    return tallies;
}

}  // namespace

ClusterMeasures measureClusters(const Graph& graph, const ClusterTree& tree) {
    const EdgeTallies tallies = tallyEdges(graph, tree);
    const auto pairsIn = [&](ClusterId cluster) {
        const auto members = static_cast<double>(tree.members(cluster).size());
        return members * (members - 1) / (graph.directed ? 1 : 2);
    };
    ClusterMeasures measures;
    for (const ClusterId cluster : tree.ids())
        measures.ofCluster.push_back(
            tallies.ofCluster[cluster].measure(pairsIn(cluster), tallies.totalWeight));

    EdgeTally all;
    double pairs = 0;
    double modularity = 0;
    const auto include = [&](const EdgeTally& part) {
        all.add(part);
        modularity += part.measure(0, tallies.totalWeight).modularity;
    };
    for (const ClusterId root : tree.roots()) {
        include(tallies.ofCluster[root]);
        pairs += pairsIn(root);
    }
    for (const NodeId node : tree.ownMembers(noCluster)) include(tallies.ofLooseNode[node]);
    measures.overall = all.measure(pairs, tallies.totalWeight);
    measures.overall.cut /= 2;
    measures.overall.modularity = modularity;
    return measures;
}

}  // namespace orrery
