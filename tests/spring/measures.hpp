#pragma once

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {

inline Drawing drawn(const Graph& graph, std::string layout, OptionValues options = {},
                     std::uint64_t seed = 1) {
    return layOut(graph, {std::move(layout), seed, std::move(options)});
}

inline double gapBetween(const Drawing& drawing, std::uint32_t a, std::uint32_t b) {
    return glm::distance(drawing.positions[NodeId{a}], drawing.positions[NodeId{b}]);
}

inline bool isFlat(const Drawing& drawing) {
    return std::ranges::all_of(drawing.positions, [](const glm::dvec3& place) { return place.z == 0; });
}

/// -1 for nodes out of reach.
inline NodeVector<int> hopsFrom(const Graph& graph, const Adjacency& adjacency, NodeId source) {
    NodeVector<int> hops(graph.nodeCount(), -1);
    hops[source] = 0;
    std::vector queue{source};
    for (std::size_t at = 0; at < queue.size(); ++at) {
        for (const Neighbour& next : adjacency[queue[at]]) {
            if (hops[next.node] >= 0) continue;
            hops[next.node] = hops[queue[at]] + 1;
            queue.push_back(next.node);
        }
    }
    return hops;
}

/// The mean of (drawn distance / hops - 1)² at the best scale, from some 40 nodes to all others.
inline double stressOf(const Graph& graph, const Drawing& drawing) {
    const Adjacency adjacency(graph);
    double pairs = 0;
    double sum = 0;
    double squares = 0;
    for (std::uint32_t source = 0; source < graph.nodeCount(); source += 1 + graph.nodeCount() / 40) {
        const auto hops = hopsFrom(graph, adjacency, NodeId{source});
        for (const NodeId node : graph.nodes()) {
            if (hops[node] <= 0) continue;
            const double ratio = gapBetween(drawing, source, indexOf(node)) / hops[node];
            ++pairs;
            sum += ratio;
            squares += ratio * ratio;
        }
    }
    return 1 - sum * sum / (squares * pairs);
}

/// The graphs side by side, followed by some nodes without edges.
inline Graph unionOf(const std::vector<Graph>& graphs, std::uint32_t lone = 0) {
    EdgeVector<Edge> edges;
    std::uint32_t nodes = 0;
    for (const Graph& graph : graphs) {
        for (const Edge& edge : graph.edges)
            edges.push_back({NodeId{nodes + indexOf(edge.source)}, NodeId{nodes + indexOf(edge.target)}});
        nodes += graph.nodeCount();
    }
    return numberedGraph(nodes + lone, std::move(edges));
}

struct Ball {
    glm::dvec3 centre{};
    double radius = 0;
};

/// About the centroid of the nodes that `holds` accepts.
template <class Holds>
Ball ballAround(const Drawing& drawing, const Holds& holds) {
    Ball ball;
    double count = 0;
    for (const NodeId node : drawing.positions.ids())
        if (holds(node)) ball.centre += (drawing.positions[node] - ball.centre) / ++count;
    for (const NodeId node : drawing.positions.ids())
        if (holds(node))
            ball.radius = std::max(ball.radius, glm::distance(drawing.positions[node], ball.centre));
    return ball;
}

inline Ball ballAround(const Drawing& drawing) {
    return ballAround(drawing, [](NodeId) { return true; });
}

inline auto scalableLayouts() {
    return testing::Values("spring", "stress", "spring2d", "stress2d");
}

inline auto forceLayouts() {
    return testing::Values("spring", "stress", "spring2d", "stress2d", "fruchterman-reingold", "kamada-kawai",
                           "gem", "annealing");
}

inline std::string layoutTestName(const testing::TestParamInfo<const char*>& layout) {
    std::string name = layout.param;
    std::ranges::replace(name, '-', '_');
    return name;
}

}  // namespace orrery::test
