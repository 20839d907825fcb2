#pragma once

#include <algorithm>
#include <vector>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {

/// Any pairs, so with loops, parallel edges and, if sparse, several components.
inline Graph randomMultigraph(std::uint32_t nodes, std::uint32_t edges, std::uint64_t seed,
                              bool directed = true) {
    Random random(seed);
    EdgeVector<Edge> pairs;
    while (pairs.size() < edges) pairs.push_back({NodeId{random.below(nodes)}, NodeId{random.below(nodes)}});
    return numberedGraph(nodes, std::move(pairs), directed);
}

/// Connected, with every edge from a lower number to a higher one and no pair twice.
inline Graph randomDag(std::uint32_t nodes, std::uint64_t seed) {
    Graph graph = generate("random", nodes, seed);
    graph.directed = true;
    for (Edge& edge : graph.edges)
        if (edge.target < edge.source) std::swap(edge.source, edge.target);
    return graph;
}

struct Segment {
    glm::dvec3 from;
    glm::dvec3 to;
    EdgeId edge;

    bool separates(const Segment& other) const {
        return glm::cross(to - from, other.from - from).z * glm::cross(to - from, other.to - from).z < -1e-12;
    }
    double distanceTo(const glm::dvec3& point) const {
        const double share = glm::dot(point - from, to - from) / glm::dot(to - from, to - from);
        return glm::distance(point, glm::mix(from, to, std::clamp(share, 0.0, 1.0)));
    }
};

inline std::vector<Segment> segmentsOf(const Graph& graph, const Drawing& drawing) {
    std::vector<Segment> segments;
    for (const EdgeId edge : graph.edges.ids()) {
        const auto route = edgeRoute(graph, drawing, edge);
        for (std::size_t at = 1; at < route.size(); ++at)
            if (route[at - 1] != route[at]) segments.push_back({route[at - 1], route[at], edge});
    }
    return segments;
}

/// Counted from the geometry of a flat drawing, pair by pair.
inline std::uint64_t drawnCrossings(const Graph& graph, const Drawing& drawing) {
    const auto segments = segmentsOf(graph, drawing);
    std::uint64_t crossings = 0;
    for (std::size_t a = 0; a < segments.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            if (segments[a].separates(segments[b]) && segments[b].separates(segments[a])) ++crossings;
    return crossings;
}

inline glm::dvec3 extentOf(const Drawing& drawing) {
    glm::dvec3 low = drawing.positions.front();
    glm::dvec3 high = low;
    for (const glm::dvec3& position : drawing.positions) {
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    return high - low;
}

/// The message with which a layout refuses a graph; empty if it draws it.
inline std::string refusalOf(const Graph& graph, const LayoutChoice& choice) {
    try {
        layOut(graph, choice);
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

}  // namespace orrery::test
