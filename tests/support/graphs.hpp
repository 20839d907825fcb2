#pragma once

#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "layouts3d/graph/generators.hpp"

namespace orrery::test {

/// Nodes 0 to nodes - 1, with edges given as pairs of numbers.
inline Graph graphOf(std::uint32_t nodes,
                     std::initializer_list<std::pair<std::uint32_t, std::uint32_t>> pairs,
                     bool directed = true) {
    EdgeVector<Edge> edges;
    for (const auto& [source, target] : pairs) edges.push_back({NodeId{source}, NodeId{target}});
    return numberedGraph(nodes, std::move(edges), directed);
}

struct NamedGraph {
    std::string name;
    Graph graph;
};

/// The kinds of graph that every layout must draw or refuse.
inline std::vector<NamedGraph> graphFamilies() {
    return {{"empty", {}},
            {"one_node", graphOf(1, {})},
            {"loops", graphOf(3, {{0, 0}, {0, 1}, {1, 1}, {1, 1}, {2, 2}})},
            {"parallel_edges", graphOf(3, {{0, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 2}})},
            {"disconnected", graphOf(9, {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {5, 6}, {5, 7}}, false)},
            {"star", generate("star", 40)},
            {"chain", generate("chain", 40)},
            {"tree", generate("tree", 40)},
            {"random", generate("random", 30)},
            {"complete", generate("complete", 6)}};
}

}  // namespace orrery::test
