#include "layouts3d/planar/topology/blocks.hpp"

#include <algorithm>
#include <utility>

#include "layouts3d/planar/plane_graph.hpp"

namespace orrery::planar {
namespace {

/// Labels each edge with the first edge by which a depth-first search entered its block.
EdgeVector<EdgeId> labelBlocks(const PlaneGraph& graph) {
    NodeVector<std::uint32_t> depth(graph.nodeCount(), 0);
    NodeVector<std::uint32_t> lowest(graph.nodeCount(), 0);
    NodeVector<Dart> entry(graph.nodeCount(), noDart);
    std::vector<NodeId> discovered;
    std::vector path{graph.around(NodeId{0})};
    depth[NodeId{0}] = 1;
    while (!path.empty()) {
        auto& darts = path.back();
        const NodeId node = graph.origin(darts.first);
        if (darts == darts.end()) {
            path.pop_back();
            if (path.empty()) break;
            const NodeId parent = graph.origin(entry[node]);
            lowest[parent] = std::min(lowest[parent], lowest[node]);
            continue;
        }
        const Dart dart = *darts;
        ++darts;
        const NodeId other = graph.head(dart);
        if (depth[other] == 0) {
            depth[other] = lowest[other] = depth[node] + 1;
            entry[other] = dart;
            discovered.push_back(other);
            path.push_back(graph.around(other));
        } else {
            lowest[node] = std::min(lowest[node], depth[other]);
        }
    }

    NodeVector<EdgeId> above(graph.nodeCount(), noEdge);
    for (const NodeId node : discovered) {
        const NodeId parent = graph.origin(entry[node]);
        above[node] = lowest[node] >= depth[parent] ? edgeOf(entry[node]) : above[parent];
    }
    EdgeVector<EdgeId> labels;
    for (const EdgeId edge : graph.edges()) {
        const NodeId a = graph.origin(forward(edge));
        const NodeId b = graph.head(forward(edge));
        const NodeId deeper = depth[a] > depth[b] ? a : b;
        labels.push_back(a == b ? edge : above[deeper]);
    }
    return labels;
}

}  // namespace

std::vector<Block> findBlocks(const Graph& graph) {
    if (graph.edges.empty()) return {};
    const PlaneGraph adjacency(graph.nodeCount(), graph.edges);
    const EdgeVector<EdgeId> labels = labelBlocks(adjacency);
    EdgeVector<EdgeVector<EdgeId>> members(labels.size());
    for (const EdgeId edge : labels.ids()) members[labels[edge]].push_back(edge);

    std::vector<Block> blocks;
    const auto enqueue = [&](EdgeVector<EdgeId>& edges, NodeId shared) {
        if (!edges.empty()) blocks.push_back({{shared}, std::exchange(edges, {}), {}});
    };
    const auto enqueueAround = [&](NodeId node) {
        for (const Dart dart : adjacency.around(node)) enqueue(members[labels[edgeOf(dart)]], node);
    };
    auto& largest = *std::ranges::max_element(members, {}, [](const auto& edges) { return edges.size(); });
    const NodeId root = graph.edges[largest.front()].source;
    enqueue(largest, root);
    enqueueAround(root);

    NodeVector<NodeId> local(graph.nodeCount(), noNode);
    std::size_t done = 0;
    while (done < blocks.size()) {
        Block block = std::move(blocks[done]);
        local[block.wholeNode.front()] = NodeId{0};
        const auto localOf = [&](NodeId node) {
            if (local[node] == noNode) {
                local[node] = NodeId{block.nodeCount()};
                block.wholeNode.push_back(node);
                enqueueAround(node);
            }
            return local[node];
        };
        for (const EdgeId edge : block.wholeEdge)
            block.edges.push_back({localOf(graph.edges[edge].source), localOf(graph.edges[edge].target)});
        blocks[done++] = std::move(block);
    }
    return blocks;
}

}  // namespace orrery::planar
