#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "layouts3d/clustering/find_clusters.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {

/// With loops, parallel edges and lone nodes.
inline Graph anyGraph(Random& random, std::uint32_t mostNodes = 40) {
    const std::uint32_t nodes = 1 + random.below(mostNodes);
    EdgeVector<Edge> edges(random.below(3 * nodes));
    for (Edge& edge : edges) edge = {NodeId{random.below(nodes)}, NodeId{random.below(nodes)}};
    return numberedGraph(nodes, std::move(edges), random.below(2) == 0);
}

/// Nested at random, with empty clusters and nodes in none.
inline ClusterTree anyTree(const Graph& graph, Random& random) {
    const auto anyBelow = [&](std::uint32_t bound) { return ClusterId{random.below(bound + 1) - 1}; };
    Clusters clusters;
    for (std::uint32_t left = 1 + random.below(14); left > 0; --left)
        clusters.parent.push_back(anyBelow(clusters.names.add("")));
    while (clusters.ofNode.size() < graph.nodeCount())
        clusters.ofNode.push_back(anyBelow(clusters.names.size()));
    return {graph, clusters};
}

/// Calls check(graph, tree, random) on seeded cases.
template <class Check>
void forAnyClusteredGraph(std::uint64_t cases, Check check) {
    for (std::uint64_t seed = 1; seed <= cases && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Graph graph = anyGraph(random);
        check(graph, anyTree(graph, random), random);
    }
}

/// Blocks of consecutive nodes. Each node starts `inside` edges within its block and `outside` to any node.
inline Graph plantedGraph(std::uint32_t blocks, std::uint32_t size, std::uint32_t inside,
                          std::uint32_t outside, std::uint64_t seed = 1) {
    Random random(seed);
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 0; node < blocks * size; ++node)
        for (std::uint32_t edge = 0; edge < inside + outside; ++edge)
            edges.push_back({NodeId{node}, NodeId{edge < inside ? node / size * size + random.below(size)
                                                                : random.below(blocks * size)}});
    return numberedGraph(blocks * size, std::move(edges));
}

/// Whether the clusters of that depth are exactly such blocks.
inline bool areBlocks(const ClusterTree& tree, std::uint32_t depth, std::uint32_t blocks,
                      std::uint32_t size) {
    return tree.atDepth(depth).size() == blocks &&
           std::ranges::all_of(tree.atDepth(depth), [&](ClusterId cluster) {
               const auto [first, last] = std::ranges::minmax(tree.members(cluster));
               return tree.members(cluster).size() == size && indexOf(first) / size == indexOf(last) / size;
           });
}

/// "name(own members and children)" for each cluster: "a(0 1 b(2)) c()".
inline std::string spelled(const ClusterTree& tree) {
    std::string text;
    std::uint32_t depth = 0;
    const auto addWord = [&](std::string_view word) {
        text.append(text.empty() || text.back() == '(' ? "" : " ").append(word);
    };
    for (const ClusterId cluster : tree.ids()) {
        text.append(depth + 1 - tree.depth(cluster), ')');
        depth = tree.depth(cluster);
        addWord(std::string(tree.name(cluster)).append("("));
        for (const NodeId node : tree.ownMembers(cluster)) addWord(std::to_string(indexOf(node)));
    }
    return text.append(depth, ')');
}

inline Drawing drawingAt(const std::vector<glm::dvec3>& points) {
    return {.positions = {points.begin(), points.end()}, .radii = NodeVector<float>(points.size(), 0.25F)};
}

inline Drawing anyDrawing(std::uint32_t nodes, Random& random) {
    std::vector<glm::dvec3> points(nodes);
    for (glm::dvec3& point : points) point = 10.0 * glm::dvec3{random.unit(), random.unit(), random.unit()};
    return drawingAt(points);
}

/// Two triangles and the edge between them, from 2 to 3.
inline Graph twoTriangles() {
    return graphOf(6, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}}, false);
}

inline ClusterGroup groupOf(std::string name, std::initializer_list<std::uint32_t> nodes) {
    ClusterGroup group{std::move(name)};
    for (const std::uint32_t node : nodes) group.nodes.push_back(NodeId{node});
    return group;
}

}  // namespace orrery::test
