#pragma once

#include <gtest/gtest.h>

#include "layouts3d/graph/generators.hpp"
#include "layouts3d/metrics/orthogonal.hpp"

namespace orrery::test {

inline testing::AssertionResult isValidOrthogonal(const Graph& graph, const Drawing& drawing) {
    const auto fault = findOrthogonalFault(graph, drawing);
    return fault ? testing::AssertionFailure() << fault->message : testing::AssertionSuccess();
}

/// Throws if the drawing is not orthogonal.
inline OrthogonalMetrics measured(const Graph& graph, const Drawing& drawing) {
    auto metrics = measureOrthogonal(graph, drawing);
    if (!metrics) throw std::logic_error("not an orthogonal drawing");
    return *metrics;
}

/// Joins random pairs, `tries` times, unless that would pass the degree. Loops, parallel edges and lone nodes
/// all occur.
inline Graph randomMultigraph(std::uint32_t nodes, std::uint32_t tries, std::uint32_t mostDegree,
                              Random& random) {
    EdgeVector<Edge> edges;
    NodeVector<std::uint32_t> degree(nodes);
    for (std::uint32_t i = 0; i < tries; ++i) {
        const NodeId source{random.below(nodes)};
        const NodeId target{random.below(nodes)};
        if (std::max(degree[source], degree[target]) + (source == target ? 2 : 1) > mostDegree) continue;
        ++degree[source];
        ++degree[target];
        edges.push_back({source, target});
    }
    return numberedGraph(nodes, std::move(edges));
}

/// A small multigraph, anywhere from sparse to as dense as the degree allows.
inline Graph smallMultigraph(std::uint64_t seed, std::uint32_t mostDegree) {
    Random random(seed);
    const std::uint32_t nodes = 1 + random.below(14);
    return randomMultigraph(nodes, random.below(nodes * mostDegree), mostDegree, random);
}

}  // namespace orrery::test
