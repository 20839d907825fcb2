#include "layouts3d/circular/long_paths.hpp"

#include <algorithm>
#include <utility>

namespace orrery {
namespace {

struct DepthFirstTree {
    std::vector<NodeId> order;
    NodeVector<NodeId> parent;
};

DepthFirstTree searchDepthFirst(const Graph& graph, const Adjacency& adjacency) {
    DepthFirstTree tree{.order = {NodeId{0}}, .parent = NodeVector<NodeId>(graph.nodeCount(), noNode)};
    NodeVector<std::uint32_t> tried(graph.nodeCount());
    for (NodeId node{0}; node != noNode;) {
        if (tried[node] == adjacency[node].size()) {
            node = tree.parent[node];
            continue;
        }
        const NodeId next = adjacency[node][tried[node]++].node;
        if (tried[next] > 0) continue;
        tree.parent[next] = std::exchange(node, next);
        tree.order.push_back(next);
    }
    return tree;
}

std::vector<NodeId> longestPath(const DepthFirstTree& tree) {
    struct Descent {
        std::uint32_t length = 0;
        NodeId leaf = noNode;
    };
    // The two longest descents from each node through different children.
    NodeVector<std::pair<Descent, Descent>> descents(tree.order.size());
    for (const NodeId node : tree.order) descents[node] = {{0, node}, {0, node}};
    for (std::size_t at = tree.order.size(); at-- > 1;) {
        const Descent own = descents[tree.order[at]].first;
        auto& [longest, second] = descents[tree.parent[tree.order[at]]];
        if (own.length >= second.length) second = {own.length + 1, own.leaf};
        if (second.length > longest.length) std::swap(longest, second);
    }
    const NodeId summit = std::ranges::max(tree.order, {}, [&](NodeId node) {
        return descents[node].first.length + descents[node].second.length;
    });
    std::vector<NodeId> path;
    for (NodeId node = descents[summit].first.leaf; node != summit; node = tree.parent[node])
        path.push_back(node);
    path.push_back(summit);
    const auto ascent = std::ssize(path);
    for (NodeId node = descents[summit].second.leaf; node != summit; node = tree.parent[node])
        path.push_back(node);
    std::reverse(path.begin() + ascent, path.end());
    return path;
}

}  // namespace

Ring longPathRing(const Graph& graph, const Adjacency& adjacency) {
    const DepthFirstTree tree = searchDepthFirst(graph, adjacency);
    const std::vector<NodeId> path = longestPath(tree);
    NodeVector<NodeId> next(graph.nodeCount(), noNode);
    for (std::size_t at = 0; at < path.size(); ++at) next[path[at]] = path[(at + 1) % path.size()];
    const auto placeBeside = [&](NodeId placed, NodeId node) {
        next[node] = std::exchange(next[placed], node);
    };

    // The path need not pass the root. Once that is placed, every climb ends at a placed node.
    const NodeId summit =
        *std::ranges::find_if(tree.order, [&](NodeId node) { return next[node] != noNode; });
    for (NodeId node = summit; tree.parent[node] != noNode; node = tree.parent[node])
        placeBeside(node, tree.parent[node]);
    // In depth-first order each node follows its parent, so every path down to a leaf is laid in one run.
    for (const NodeId node : tree.order)
        if (next[node] == noNode) placeBeside(tree.parent[node], node);

    Ring ring{path.front()};
    while (ring.size() < graph.nodeCount()) ring.push_back(next[ring.back()]);
    return ring;
}

}  // namespace orrery
