#include "layouts3d/trees/hierarchy.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/spanning_forest.hpp"

namespace orrery {
namespace {

/// The parent edges that result if every edge's `child` end lies below its other end, unless some node would
/// get two parents.
std::optional<NodeVector<EdgeId>> parentEdgesAsWritten(const Graph& graph, NodeId Edge::*child) {
    auto parentEdge = filled<NodeVector<EdgeId>>(graph.nodeCount(), noEdge);
    for (const EdgeId id : graph.edges.ids())
        if (std::exchange(parentEdge[graph.edges[id].*child], id) != noEdge) return std::nullopt;
    return parentEdge;
}

void orderBreadthFirst(Hierarchy& tree) {
    const std::size_t count = tree.parent.size();
    // Children grouped by parent. Row 0 holds the roots: noNode + 1 wraps to it.
    const auto rowOf = [](NodeId parent) -> std::uint32_t { return indexOf(parent) + 1; };
    auto starts = filled<std::vector<std::uint32_t>>(count + 3);
    for (const NodeId parent : tree.parent) ++starts[rowOf(parent) + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    auto grouped = filled<std::vector<NodeId>>(count);
    for (const NodeId node : tree.parent.ids()) grouped[starts[rowOf(tree.parent[node]) + 1]++] = node;

    const auto appendChildren = [&](NodeId parent) {
        const std::uint32_t row = rowOf(parent);
        for (std::uint32_t at = starts[row]; at < starts[row + 1]; ++at) tree.order.push_back(grouped[at]);
        tree.childStarts.push_back(static_cast<std::uint32_t>(tree.order.size()));
    };
    makeRoom(tree.order, count);
    tree.childStarts.clear();
    makeRoom(tree.childStarts, count + 1);
    appendChildren(noNode);
    constexpr std::size_t lookAhead = 12;
    for (std::size_t next = 0; next < tree.order.size(); ++next) {
        if (next + 2 * lookAhead < tree.order.size()) {
            __builtin_prefetch(&starts[rowOf(tree.order[next + 2 * lookAhead])]);
            __builtin_prefetch(grouped.data() + starts[rowOf(tree.order[next + lookAhead])]);
        }
        appendChildren(tree.order[next]);
    }
}

void measureSubtrees(Hierarchy& tree) {
    const auto count = static_cast<std::uint32_t>(tree.order.size());
    tree.rank = filled<NodeVector<std::uint32_t>>(count);
    parallelChunks(0, count, [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t rank = from; rank < to; ++rank) tree.rank[tree.order[rank]] = rank;
    });

    // Both sweeps run by rank, where a family is contiguous in memory.
    auto byRank = filled<std::vector<std::uint32_t>>(count);
    const auto family = [&](std::uint32_t rank) {
        return std::span(byRank.data() + tree.childStarts[rank], byRank.data() + tree.childStarts[rank + 1]);
    };
    const auto byNode = [&] {
        auto values = filled<NodeVector<std::uint32_t>>(count);
        parallelChunks(0, count, [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t at = from; at < to; ++at) values[NodeId{at}] = byRank[tree.rank[NodeId{at}]];
        });
        return values;
    };
    for (std::uint32_t rank = 0; rank < count; ++rank) std::ranges::fill(family(rank), byRank[rank] + 1);
    tree.depth = byNode();
    for (std::uint32_t rank = count; rank-- > 0;)
        byRank[rank] = std::accumulate(family(rank).begin(), family(rank).end(), 1U);
    tree.size = byNode();
}

/// Nothing if the parent edges run in a circle.
std::optional<Hierarchy> assemble(const Graph& graph, NodeVector<EdgeId> parentEdge) {
    Hierarchy tree{.parent = filled<NodeVector<NodeId>>(graph.nodeCount(), noNode),
                   .parentEdge = std::move(parentEdge)};
    std::vector<bool> inForest(graph.edgeCount());
    for (const NodeId node : graph.nodes()) {
        const EdgeId edge = tree.parentEdge[node];
        if (edge == noEdge) continue;
        tree.parent[node] = graph.edges[edge].opposite(node);
        inForest[indexOf(edge)] = true;
    }
    orderBreadthFirst(tree);
    if (tree.order.size() != graph.nodeCount()) return std::nullopt;
    measureSubtrees(tree);
    for (const EdgeId edge : graph.edges.ids())
        if (!inForest[indexOf(edge)]) tree.crossLinks.push_back(edge);
    return tree;
}

std::optional<Hierarchy> forestAsWritten(const Graph& graph, std::span<const NodeId> wantedRoots) {
    auto parentEdge = parentEdgesAsWritten(graph, &Edge::target);
    if (!parentEdge) parentEdge = parentEdgesAsWritten(graph, &Edge::source);
    const auto isRoot = [&](NodeId node) { return (*parentEdge)[node] == noEdge; };
    if (!parentEdge || !std::ranges::all_of(wantedRoots, isRoot)) return std::nullopt;
    return assemble(graph, std::move(*parentEdge));
}

}  // namespace

NodeId Hierarchy::rootOf(NodeId node) const {
    if (roots().size() == 1) return roots().front();
    while (parent[node] != noNode) node = parent[node];
    return node;
}

NodeId Hierarchy::largestChild(NodeId node) const {
    return size[node] == 1 ? noNode
                           : std::ranges::max(children(node), {}, [&](NodeId child) { return size[child]; });
}

std::vector<NodeId> Hierarchy::pathTo(NodeId node) const {
    std::vector<NodeId> path(depth[node] + 1);
    for (; node != noNode; node = parent[node]) path[depth[node]] = node;
    return path;
}

std::vector<NodeId> Hierarchy::subtree(NodeId node) const {
    std::vector<NodeId> nodes;
    nodes.reserve(size[node]);
    // The descendants at each depth are one run of `order`.
    for (std::uint32_t first = rank[node], last = first + 1; first < last;) {
        nodes.insert(nodes.end(), order.begin() + first, order.begin() + last);
        first = childStarts[first];
        last = childStarts[last];
    }
    return nodes;
}

DeclaredTree Hierarchy::declared() const {
    DeclaredTree tree{.roots = {roots().begin(), roots().end()}};
    std::ranges::remove_copy(parentEdge, std::back_inserter(tree.edges), noEdge);
    std::ranges::sort(tree.edges);
    return tree;
}

Hierarchy findHierarchy(const Graph& graph, NodeId root) {
    const std::span<const NodeId> wantedRoots =
        root != noNode ? std::span<const NodeId>(&root, 1) : graph.declaredTree.roots;
    const std::size_t declaredEdges = graph.declaredTree.edges.size();
    std::optional<Hierarchy> tree;
    if (declaredEdges == 0 || declaredEdges == graph.edgeCount()) tree = forestAsWritten(graph, wantedRoots);
    if (!tree) tree = assemble(graph, findSpanningForest(graph, root));
    if (!tree) throw std::logic_error("the spanning forest has a cycle");
    return std::move(*tree);
}

}  // namespace orrery
