#include "layouts3d/clustering/cluster_tree.hpp"

#include <algorithm>
#include <tuple>

#include "layouts3d/core/error.hpp"

namespace orrery {

namespace {

Buckets<ClusterId> childrenByParent(const ClusterVector<ClusterId>& parent) {
    return {parent.size(), static_cast<std::uint32_t>(parent.size() + 1),
            [&](ClusterId cluster) { return indexOf(parent[cluster]) + 1; }};
}

}  // namespace

ClusterTree::ClusterTree(const Graph& graph, const Clusters& given, std::span<const NodeId> heads) {
    numberInPreorder(given);
    if (!empty()) plain_.ofNode.assign(graph.nodeCount(), noCluster);
    for (const NodeId node : given.ofNode.ids())
        if (given.ofNode[node] != noCluster) plain_.ofNode[node] = ofKey_[given.ofNode[node]];

    const std::uint32_t levels = empty() ? 0 : std::ranges::max(rows_, {}, &Row::depth).depth;
    byDepth_ = {size(), levels, [&](ClusterId cluster) { return depth(cluster) - 1; }};
    children_ = childrenByParent(plain_.parent);
    members_ = {graph.nodeCount(), size() + 1, [&](NodeId node) { return indexOf(clusterOf(node)) + 1; }};
    findHeavyPaths();
    findCentralMembers(graph);

    for (const ClusterId cluster : ids()) {
        Row& row = rows_[cluster];
        row.hasHead = row.key < heads.size() && contains(cluster, heads[row.key]);
        if (row.hasHead) row.central = heads[row.key];
        std::string_view title = given.names[row.key];
        if (title.empty() && row.central != noNode) title = graph.label(row.central);
        if (title.empty()) title = row.central == noNode ? "empty" : graph.id(row.central);
        plain_.names.add(title);
    }
}

void ClusterTree::numberInPreorder(const Clusters& given) {
    const Buckets<ClusterId> below = childrenByParent(given.parent);
    ofKey_.assign(given.parent.size(), noCluster);
    rows_.reserve(given.parent.size());
    std::vector<ClusterId> waiting(below[0].rbegin(), below[0].rend());
    while (!waiting.empty()) {
        const ClusterId next = waiting.back();
        waiting.pop_back();
        const ClusterId above = given.parent[next] == noCluster ? noCluster : ofKey_[given.parent[next]];
        ofKey_[next] = ClusterId{size()};
        plain_.parent.push_back(above);
        rows_.push_back({.key = indexOf(next), .depth = depth(above) + 1, .after = ClusterId{size() + 1}});
        const auto family = below[indexOf(next) + 1];
        waiting.insert(waiting.end(), family.rbegin(), family.rend());
    }
    if (size() != given.parent.size()) throw Error("clusters cannot contain one another");
    for (std::uint32_t index = size(); index-- > 0;)
        if (const ClusterId above = parent(ClusterId{index}); above != noCluster)
            rows_[above].after = std::max(after(above), after(ClusterId{index}));
}

/// Sleator and Tarjan 1983: the way up from any cluster changes paths only a logarithmic number of times.
void ClusterTree::findHeavyPaths() {
    for (const ClusterId cluster : ids()) rows_[cluster].pathTop = cluster;
    const auto descendants = [&](ClusterId cluster) { return indexOf(after(cluster)) - indexOf(cluster); };
    for (const ClusterId cluster : ids())
        if (!children(cluster).empty())
            rows_[std::ranges::max(children(cluster), {}, descendants)].pathTop = rows_[cluster].pathTop;
}

/// From the inside out, each edge is counted once it lies within the cluster at hand. Counts only rise, so a
/// cluster's best member is a child's best, one of its own, or an end of a newly counted edge.
void ClusterTree::findCentralMembers(const Graph& graph) {
    if (empty()) return;
    EdgeVector<ClusterId> home(graph.edgeCount());
    for (const EdgeId edge : graph.edges.ids()) home[edge] = commonCluster(graph.edges[edge]);
    const Buckets<EdgeId> edgesOf(home.size(), size(), [&](EdgeId edge) { return indexOf(home[edge]); });
    const NodeVector<std::uint32_t> degree = degrees(graph);
    NodeVector<std::uint32_t> inside(graph.nodeCount());
    const auto merit = [&](NodeId node) { return std::tuple(inside[node], degree[node], ~indexOf(node)); };

    for (std::uint32_t index = size(); index-- > 0;) {
        const ClusterId cluster{index};
        NodeId& best = rows_[cluster].central;
        const auto consider = [&](NodeId node) {
            if (node != noNode && (best == noNode || merit(node) > merit(best))) best = node;
        };
        for (const ClusterId child : children(cluster)) consider(centralMember(child));
        for (const NodeId node : ownMembers(cluster)) consider(node);
        for (const EdgeId id : edgesOf[index]) {
            const Edge edge = graph.edges[id];
            if (edge.source == edge.target) continue;
            for (const NodeId end : {edge.source, edge.target}) {
                ++inside[end];
                consider(end);
            }
        }
    }
}

std::span<const ClusterId> ClusterTree::atDepth(std::uint32_t depth) const {
    return depth == 0 || depth > height() ? std::span<const ClusterId>() : byDepth_[depth - 1];
}

ClusterId ClusterTree::ancestorAt(ClusterId cluster, std::uint32_t depth) const {
    if (depth == 0 || depth > this->depth(cluster)) return noCluster;
    if (depth == this->depth(cluster)) return cluster;
    return *std::prev(std::ranges::upper_bound(atDepth(depth), cluster));
}

ClusterId ClusterTree::commonCluster(ClusterId a, ClusterId b) const {
    if (a == b) return a;
    while (a != noCluster && b != noCluster) {
        if (rows_[a].pathTop == rows_[b].pathTop) return std::min(a, b);
        ClusterId& later = rows_[a].pathTop > rows_[b].pathTop ? a : b;
        later = parent(rows_[later].pathTop);
    }
    return noCluster;
}

std::uint32_t dividingDepth(const ClusterTree& tree, std::uint32_t nodeCount) {
    for (std::uint32_t depth = 1;; ++depth) {
        const bool holdsAll = std::ranges::any_of(tree.atDepth(depth), [&](ClusterId cluster) {
            return tree.members(cluster).size() > nodeCount - nodeCount / 10 - 1;
        });
        if (!holdsAll || depth == tree.height()) return depth;
    }
}

}  // namespace orrery
