#include "layouts3d/clustering/folding.hpp"

#include <utility>

namespace orrery {
namespace {

/// An edge at a closed cluster, between stand-ins.
struct FoldedEdge {
    NodeId from;
    NodeId to;
    EdgeId id;
};

void foldNodes(Folding& folding, const ClusterTree& tree, const ClusterVector<bool>& closed) {
    for (const NodeId node : folding.standIn.ids()) folding.standIn[node] = node;
    for (std::uint32_t index = 0; index < tree.size() && index < closed.size();) {
        const ClusterId cluster{index++};
        if (!closed[cluster] || tree.members(cluster).empty()) continue;
        folding.closed.push_back(cluster);
        for (const NodeId member : tree.members(cluster)) {
            folding.closedIn[member] = cluster;
            folding.standIn[member] = tree.centralMember(cluster);
        }
        index = indexOf(tree.after(cluster));
    }
}

/// Settles the edges that are dropped or left alone, and returns the others.
std::vector<FoldedEdge> sortOutEdges(Folding& folding, const Graph& graph) {
    std::vector<FoldedEdge> folded;
    for (const EdgeId id : graph.edges.ids()) {
        const Edge edge = graph.edges[id];
        const ClusterId atSource = folding.closedIn[edge.source];
        if (atSource != folding.closedIn[edge.target]) {
            FoldedEdge next{folding.standIn[edge.source], folding.standIn[edge.target], id};
            if (!graph.directed && next.to < next.from) std::swap(next.from, next.to);
            folded.push_back(next);
        } else if (atSource == noCluster) {
            folding.mergedInto[id] = id;
            folding.count[id] = 1;
        }
    }
    return folded;
}

void mergeEdges(Folding& folding, const std::vector<FoldedEdge>& folded) {
    const auto nodes = static_cast<std::uint32_t>(folding.standIn.size());
    const Buckets<std::uint32_t> byStart(folded.size(), nodes,
                                         [&](std::uint32_t at) { return indexOf(folded[at].from); });
    struct Arrival {
        NodeId from = noNode;
        EdgeId first = noEdge;
    };
    NodeVector<Arrival> latest(nodes);
    for (const std::uint32_t at : byStart.all()) {
        const FoldedEdge& edge = folded[at];
        Arrival& arrival = latest[edge.to];
        if (arrival.from != edge.from) arrival = {edge.from, edge.id};
        folding.mergedInto[edge.id] = arrival.first;
        ++folding.count[arrival.first];
    }
}

}  // namespace

ClusterVector<bool> closedAtLevel(const ClusterTree& tree, std::uint32_t level) {
    ClusterVector<bool> closed(tree.size());
    for (const ClusterId cluster : tree.atDepth(level)) closed[cluster] = true;
    return closed;
}

Folding foldClusters(const Graph& graph, const ClusterTree& tree, const ClusterVector<bool>& closed) {
    Folding folding{.closedIn = NodeVector<ClusterId>(graph.nodeCount(), noCluster),
                    .standIn = NodeVector<NodeId>(graph.nodeCount()),
                    .mergedInto = EdgeVector<EdgeId>(graph.edgeCount(), noEdge),
                    .count = EdgeVector<std::uint32_t>(graph.edgeCount())};
    foldNodes(folding, tree, closed);
    mergeEdges(folding, sortOutEdges(folding, graph));
    return folding;
}

}  // namespace orrery
