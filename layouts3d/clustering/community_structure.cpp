#include "layouts3d/clustering/community_structure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "layouts3d/clustering/sources/leiden.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery::clustering {
namespace {

std::vector<NodeId> largestComponentOf(const Graph& graph) {
    const Components components = findComponents(graph);
    std::vector<std::uint32_t> sizes(components.count);
    for (const std::uint32_t component : components.ofNode) ++sizes[component];
    const auto largest = static_cast<std::uint32_t>(std::ranges::max_element(sizes) - sizes.begin());
    std::vector<NodeId> members;
    for (const NodeId node : graph.nodes())
        if (components.ofNode[node] == largest) members.push_back(node);
    return members;
}

/// To the nodes that can be reached.
double meanHopsFrom(NodeId start, const Adjacency& adjacency, std::uint32_t nodeCount) {
    NodeVector<std::uint32_t> hops(nodeCount);
    std::vector<NodeId> queue{start};
    double sum = 0;
    for (std::size_t at = 0; at < queue.size(); ++at) {
        for (const Neighbour& next : adjacency[queue[at]]) {
            if (hops[next.node] > 0 || next.node == start) continue;
            sum += hops[next.node] = hops[queue[at]] + 1;
            queue.push_back(next.node);
        }
    }
    return sum / static_cast<double>(queue.size());
}

/// Parallel edges count once, and loops not at all.
NodeVector<std::uint32_t> neighbourCounts(const Adjacency& adjacency, std::uint32_t nodeCount) {
    NodeVector<std::uint32_t> counts(nodeCount);
    NodeVector<NodeId> lastSeenFrom(nodeCount, noNode);
    for (const NodeId node : counts.ids())
        for (const Neighbour& next : adjacency[node])
            if (next.node != node && std::exchange(lastSeenFrom[next.node], node) != node) ++counts[node];
    return counts;
}

}  // namespace

CommunityStructure measureCommunityStructure(const Graph& graph, Progress& progress) {
    if (graph.edgeCount() == 0) return {};
    // By chance, a node of degree k can have about √k more of its edges inside its community than its share.
    double roots = 0;
    double sum = 0;
    for (const std::uint32_t count : neighbourCounts(Adjacency(graph), graph.nodeCount())) {
        roots += std::sqrt(count);
        sum += count;
    }
    return {leiden(networkOf(graph), {.mostIterations = 1}, progress).modularity, roots / std::max(sum, 1.0)};
}

double relativePathLength(const Graph& graph) {
    constexpr std::size_t starts = 4;
    if (graph.edgeCount() == 0) return 0;
    const std::vector<NodeId> members = largestComponentOf(graph);
    const Adjacency adjacency(graph);
    const NodeVector<std::uint32_t> counts = neighbourCounts(adjacency, graph.nodeCount());
    const auto size = static_cast<double>(members.size());
    double degree = 0;
    for (const NodeId node : members) degree += counts[node] / size;
    double hops = 0;
    for (std::size_t at = 0; at < starts; ++at)
        hops +=
            meanHopsFrom(members[(2 * at + 1) * members.size() / (2 * starts)], adjacency, graph.nodeCount());
    return hops / starts * std::log(std::max(degree, 2.0)) / std::log(std::max(size, 2.0));
}

}  // namespace orrery::clustering
