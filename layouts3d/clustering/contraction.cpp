#include "layouts3d/clustering/contraction.hpp"

#include <utility>

namespace orrery {
namespace {

/// An edge at a closed cluster, between stand-ins.
struct FoldedEdge {
    NodeId from;
    NodeId to;
    EdgeId id;
};

void contractNodes(Contraction& contraction, const ClusterTree& tree, const ClusterVector<bool>& closed) {
    for (const NodeId node : contraction.standIn.ids()) contraction.standIn[node] = node;
    for (std::uint32_t index = 0; index < tree.size() && index < closed.size();) {
        const ClusterId cluster{index++};
        if (!closed[cluster] || tree.members(cluster).empty()) continue;
        contraction.closed.push_back(cluster);
        for (const NodeId member : tree.members(cluster)) {
            contraction.closedIn[member] = cluster;
            contraction.standIn[member] = tree.centralMember(cluster);
        }
        index = indexOf(tree.after(cluster));
    }
}

/// Settles the edges that are dropped or left alone, and returns the others.
std::vector<FoldedEdge> sortOutEdges(Contraction& contraction, const Graph& graph) {
    std::vector<FoldedEdge> folded;
    for (const EdgeId id : graph.edges.ids()) {
        const Edge edge = graph.edges[id];
        const ClusterId atSource = contraction.closedIn[edge.source];
        if (atSource != contraction.closedIn[edge.target]) {
            FoldedEdge next{contraction.standIn[edge.source], contraction.standIn[edge.target], id};
            if (!graph.directed && next.to < next.from) std::swap(next.from, next.to);
            folded.push_back(next);
        } else if (atSource == noCluster) {
            contraction.mergedInto[id] = id;
            contraction.count[id] = 1;
        }
    }
    return folded;
}

void mergeEdges(Contraction& contraction, const std::vector<FoldedEdge>& folded) {
    const auto nodes = static_cast<std::uint32_t>(contraction.standIn.size());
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
        contraction.mergedInto[edge.id] = arrival.first;
        ++contraction.count[arrival.first];
    }
}

}  // namespace

ClusterVector<bool> closedAtLevel(const ClusterTree& tree, std::uint32_t level) {
    ClusterVector<bool> closed(tree.size());
    for (const ClusterId cluster : tree.atDepth(level)) closed[cluster] = true;
    return closed;
}

Contraction contractClusters(const Graph& graph, const ClusterTree& tree, const ClusterVector<bool>& closed) {
    Contraction contraction{.closedIn = NodeVector<ClusterId>(graph.nodeCount(), noCluster),
                            .standIn = NodeVector<NodeId>(graph.nodeCount()),
                            .mergedInto = EdgeVector<EdgeId>(graph.edgeCount(), noEdge),
                            .count = EdgeVector<std::uint32_t>(graph.edgeCount())};
    contractNodes(contraction, tree, closed);
    mergeEdges(contraction, sortOutEdges(contraction, graph));
    return contraction;
}

}  // namespace orrery
