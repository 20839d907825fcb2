#include "layouts3d/graph/generators.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery {
namespace {

using Edges = EdgeVector<Edge>;

template <class ParentOf>
Edges treeEdges(std::uint32_t nodes, ParentOf parentOf) {
    Edges edges;
    edges.reserve(nodes);
    for (std::uint32_t node = 1; node < nodes; ++node)
        edges.push_back({NodeId{parentOf(node)}, NodeId{node}});
    return edges;
}

Edges randomTree(std::uint32_t nodes, Random& random) {
    return treeEdges(nodes, [&](std::uint32_t node) { return random.below(node); });
}

Edges balancedTree(std::uint32_t nodes, Random& /*random*/) {
    return treeEdges(nodes, [](std::uint32_t node) { return (node - 1) / 5; });
}

Edges deepTree(std::uint32_t nodes, Random& random) {
    constexpr std::uint32_t nodesALevel = 10;
    return treeEdges(nodes, [&](std::uint32_t node) {
        const std::uint32_t trunk = (node - 1) / nodesALevel * nodesALevel;
        return node % nodesALevel == 0 ? trunk : trunk + random.below(node - trunk);
    });
}

Edges chain(std::uint32_t nodes, Random& /*random*/) {
    return treeEdges(nodes, [](std::uint32_t node) { return node - 1; });
}

Edges star(std::uint32_t nodes, Random& /*random*/) {
    return treeEdges(nodes, [](std::uint32_t /*node*/) { return 0U; });
}

Edges cycle(std::uint32_t nodes, Random& random) {
    Edges edges = chain(nodes, random);
    if (nodes > 2) edges.push_back({NodeId{nodes - 1}, NodeId{0}});
    return edges;
}

template <int Dimensions>
Edges lattice(std::uint32_t nodes, Random& /*random*/) {
    std::uint64_t side = 1;
    while ((Dimensions == 2 ? side * side : side * side * side) < nodes) ++side;
    Edges edges;
    for (std::uint32_t node = 0; node < nodes; ++node) {
        std::uint64_t stride = 1;
        for (int axis = 0; axis < Dimensions; ++axis, stride *= side)
            if (node / stride % side > 0)
                edges.push_back({NodeId{static_cast<std::uint32_t>(node - stride)}, NodeId{node}});
    }
    return edges;
}

Edges complete(std::uint32_t nodes, Random& /*random*/) {
    Edges edges;
    for (std::uint32_t a = 0; a < nodes; ++a)
        for (std::uint32_t b = a + 1; b < nodes; ++b) edges.push_back({NodeId{a}, NodeId{b}});
    return edges;
}

/// Twice as many edges as nodes, at most six at a node, with no loops and none parallel.
Edges sparseAttempt(std::uint32_t nodes, Random& random, bool fromATree) {
    if (nodes <= 5) return complete(nodes, random);
    constexpr std::uint8_t mostDegree = 6;
    Edges edges;
    std::vector<std::uint8_t> degree(nodes);
    std::unordered_set<std::uint64_t> joined;
    const auto join = [&](std::uint32_t a, std::uint32_t b) {
        if (a == b || degree[a] == mostDegree || degree[b] == mostDegree) return false;
        if (!joined.insert(std::uint64_t{std::min(a, b)} << 32 | std::max(a, b)).second) return false;
        ++degree[a];
        ++degree[b];
        edges.push_back({NodeId{a}, NodeId{b}});
        return true;
    };
    for (std::uint32_t node = 1; fromATree && node < nodes;) node += join(random.below(node), node) ? 1 : 0;
    while (edges.size() < 2 * std::size_t{nodes}) {
        const std::uint32_t a = random.below(nodes);
        join(a, random.below(nodes));
    }
    return edges;
}

Edges sparseRandom(std::uint32_t nodes, Random& random) {
    return sparseAttempt(nodes, random, true);
}

/// As for the test suite in chapter 13 of Patrignani's thesis: drawn again until it is connected.
Edges thesisRandom(std::uint32_t nodes, Random& random) {
    for (;;) {
        Edges edges = sparseAttempt(nodes, random, false);
        if (findComponents(numberedGraph(nodes, edges)).count <= 1) return edges;
    }
}

/// Barabási and Albert (1999). A random end of a random edge is a node drawn by its degree.
Edges scaleFree(std::uint32_t nodes, Random& random) {
    Edges edges = complete(std::min(nodes, 3U), random);
    for (std::uint32_t node = 3; node < nodes; ++node) {
        const auto earlier = static_cast<std::uint32_t>(edges.size());
        while (edges.size() < earlier + 2) {
            const Edge& picked = edges[EdgeId{random.below(earlier)}];
            const Edge added{random.below(2) == 0 ? picked.source : picked.target, NodeId{node}};
            if (added != edges.back()) edges.push_back(added);
        }
    }
    return edges;
}

/// A planted partition (Condon and Karp 2001) of nodes numbered group by group.
EdgeVector<Edge> communities(std::uint32_t nodes, Random& random) {
    const auto usualSize = static_cast<std::uint32_t>(3 * std::sqrt(nodes)) + 2;
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 1, first = 0, end = usualSize; node < nodes; ++node) {
        if (node == end)
            first = std::exchange(end, end + usualSize / 3 + 1 + random.below(3 * usualSize / 2));
        if (node == first || (first > 0 && random.below(12) == 0))
            edges.push_back({NodeId{random.below(first)}, NodeId{node}});
        if (node == first) continue;
        const std::uint32_t one = first + random.below(node - first);
        const std::uint32_t other = first + random.below(node - first);
        edges.push_back({NodeId{one}, NodeId{node}});
        if (other != one) edges.push_back({NodeId{other}, NodeId{node}});
    }
    return edges;
}

EdgeVector<Edge> acyclic(std::uint32_t nodes, Random& random) {
    const auto reach = static_cast<std::uint32_t>(2 * std::sqrt(nodes)) + 1;
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 1; node < nodes; ++node) {
        const std::uint32_t one = node - 1 - random.below(std::min(node, reach));
        const std::uint32_t other = node - 1 - random.below(std::min(node, reach));
        edges.push_back({NodeId{one}, NodeId{node}});
        if (other != one && random.below(2) == 0) edges.push_back({NodeId{other}, NodeId{node}});
    }
    return edges;
}

constexpr std::array<Family, 14> allFamilies{{
    {"tree", "random recursive tree: each node joins an earlier one", true, maxNodes, randomTree},
    {"balanced-tree", "five children to every inner node", true, maxNodes, balancedTree},
    {"deep-tree", "a trunk with a small random bush at every level", true, maxNodes, deepTree},
    {"chain", "a single path", true, maxNodes, chain},
    {"star", "one parent of all other nodes", true, maxNodes, star},
    {"cycle", "a closed path", false, maxNodes, cycle},
    {"grid", "square lattice", false, maxNodes, lattice<2>},
    {"cube", "cubic lattice", false, maxNodes, lattice<3>},
    {"complete", "every pair joined", false, 10'000, complete},
    {"random", "twice as many edges as nodes, at most six at a node", false, maxNodes, sparseRandom},
    {"thesis", "like random, by the procedure of Patrignani's experiment", false, 400, thesisRandom},
    {"scale-free", "preferential attachment, two edges a node", false, maxNodes, scaleFree},
    {"communities", "groups with few edges between them", false, maxNodes, communities},
    {"dag", "no cycles: each node follows one or two recent ones", true, maxNodes, acyclic},
}};

}  // namespace

std::span<const Family> families() {
    return allFamilies;
}

Graph generate(std::string_view family, std::uint64_t nodes, std::uint64_t seed) {
    const auto found = std::ranges::find(families(), family, &Family::name);
    if (found == families().end())
        throw UsageError(
            fmt::format("there is no family '{}'; choose {}", family, listed(namesOf(families()), "or")));
    if (nodes > found->mostNodes)
        throw UsageError(
            fmt::format("the {} family goes up to {}", family, counted(found->mostNodes, "node")));
    Random random(seed);
    const auto count = static_cast<std::uint32_t>(nodes);
    return numberedGraph(count, found->edges(count, random), found->directed);
}

Graph numberedGraph(std::uint32_t nodes, EdgeVector<Edge> edges, bool directed) {
    Graph graph{.directed = directed, .edges = std::move(edges)};
    for (std::uint32_t node = 0; node < nodes; ++node) graph.ids.add(std::to_string(node));
    return graph;
}

}  // namespace orrery
