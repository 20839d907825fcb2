#pragma once

#include <algorithm>
#include <array>
#include <set>

#include <gtest/gtest.h>

#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/drawing/flat_metrics.hpp"
#include "layouts3d/planar/plane_drawing.hpp"
#include "layouts3d/planar/shuffle.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {

/// A random triangulation: nodes are dropped into faces, and then edges are flipped.
inline EdgeVector<Edge> randomTriangulation(std::uint32_t nodes, Random& random) {
    using namespace planar;
    const std::array<Edge, 3> triangle{
        {{NodeId{0}, NodeId{1}}, {NodeId{1}, NodeId{2}}, {NodeId{2}, NodeId{0}}}};
    PlaneGraph plane(3, triangle);
    while (plane.nodeCount() < nodes) {
        const Dart first{random.below(plane.dartCount())};
        const NodeId node = plane.addNode();
        for (const Dart corner : {first, plane.alongFace(first), twin(plane.next(first))}) {
            const EdgeId edge = plane.addEdge();
            plane.attach(forward(edge), node);
            plane.attach(backward(edge), plane.origin(corner), corner);
        }
    }
    for (std::uint32_t flips = random.below(6 * nodes); flips > 0; --flips) {
        const Dart dart{random.below(plane.dartCount())};
        const Dart left = twin(plane.next(dart));
        const Dart right = twin(plane.next(twin(dart)));
        bool joined = plane.origin(left) == plane.origin(right);
        for (const Dart other : plane.aroundFrom(left))
            joined = joined || plane.head(other) == plane.origin(right);
        if (joined) continue;
        plane.detach(edgeOf(dart));
        plane.attach(dart, plane.origin(left), left);
        plane.attach(twin(dart), plane.origin(right), right);
    }
    EdgeVector<Edge> edges;
    for (const EdgeId edge : shuffledIds<EdgeId>(plane.edgeCount(), random))
        edges.push_back({plane.origin(forward(edge)), plane.head(forward(edge))});
    return edges;
}

/// Simple and planar. With the seed it ranges from a triangulation to a tree, or to a forest unless
/// `connected`.
inline Graph randomPlanarGraph(std::uint32_t nodes, std::uint64_t seed, bool connected = true) {
    Random random(seed);
    const double kept = std::array{1.0, 0.85, 0.6, 0.35, 0.15, 0.0}[seed % 6];
    NodeVector<NodeId> leader;
    for (const NodeId node : IdRange<NodeId>(nodes)) leader.push_back(node);
    const auto rootOf = [&](NodeId node) {
        while (leader[node] != node) node = leader[node] = leader[leader[node]];
        return node;
    };
    EdgeVector<Edge> edges;
    for (const Edge& edge : randomTriangulation(nodes, random)) {
        const bool joinsParts = rootOf(edge.source) != rootOf(edge.target);
        if (random.unit() >= kept && !(connected && joinsParts)) continue;
        leader[rootOf(edge.source)] = rootOf(edge.target);
        edges.push_back(edge);
    }
    return numberedGraph(nodes, std::move(edges));
}

/// Any pairs: with loops, parallel edges and several components, and often not planar.
inline Graph randomTangle(std::uint64_t seed) {
    Random random(seed);
    const std::uint32_t nodes = 1 + random.below(14);
    EdgeVector<Edge> edges(random.below(3 * nodes + 2));
    for (Edge& edge : edges) edge = {NodeId{random.below(nodes)}, NodeId{random.below(nodes)}};
    return numberedGraph(nodes, std::move(edges));
}

inline Graph withRepeats(Graph graph, Random& random) {
    for (int repeat = 0; repeat < 3; ++repeat) {
        const Edge edge = graph.edges[EdgeId{random.below(graph.edgeCount())}];
        graph.edges.push_back({edge.target, random.below(2) == 0 ? edge.source : edge.target});
    }
    return graph;
}

inline FlatMetrics flatMetrics(const Graph& graph, const Drawing& drawing) {
    const auto metrics = measureFlat(graph, drawing);
    EXPECT_TRUE(metrics.has_value());
    return metrics.value_or(FlatMetrics());
}

/// The number that a layout's notice gives, or 0 without one.
inline std::uint64_t announcedCrossings(const Drawing& drawing) {
    if (drawing.report.notices.empty()) return 0;
    std::string digits = drawing.report.notices.front();
    std::erase_if(digits, [](char letter) { return letter < '0' || letter > '9'; });
    return std::stoull(digits);
}

inline bool crossOrCoincide(planar::Point a, planar::Point b, planar::Point c, planar::Point d) {
    using planar::turnOf;
    if ((a == c && b == d) || (a == d && b == c)) return true;
    return turnOf(a, b, c) * turnOf(a, b, d) < 0 && turnOf(c, d, a) * turnOf(c, d, b) < 0;
}

/// On the grid, and nothing touches but edges at their nodes. Quadratic.
inline testing::AssertionResult isPlaneGridDrawing(const Graph& graph, const Drawing& drawing) {
    using planar::Point;
    using planar::turnOf;
    std::vector<glm::dvec3> all = drawing.positions;
    all.insert(all.end(), drawing.bends.points.begin(), drawing.bends.points.end());
    std::set<std::pair<int, int>> taken;
    for (const glm::dvec3& point : all) {
        if (point != glm::dvec3(Point(point), 0))
            return testing::AssertionFailure() << "a point is off the grid";
        if (!taken.emplace(point.x, point.y).second)
            return testing::AssertionFailure() << "two points coincide";
    }
    std::vector<std::pair<Point, Point>> segments;
    for (const EdgeId edge : graph.edges.ids()) {
        const auto route = edgeRoute(graph, drawing, edge);
        for (std::size_t at = 1; at < route.size(); ++at) segments.emplace_back(route[at - 1], route[at]);
    }
    for (std::size_t at = 0; at < segments.size(); ++at) {
        const auto [a, b] = segments[at];
        if (a == b) return testing::AssertionFailure() << "a loop is not drawn";
        for (const glm::dvec3& point : all)
            if (turnOf(a, b, point) == 0 && glm::dot(point - glm::dvec3(a, 0), point - glm::dvec3(b, 0)) < 0)
                return testing::AssertionFailure() << "a segment runs through a point";
        for (const auto& [c, d] : std::span(segments).first(at))
            if (crossOrCoincide(a, b, c, d))
                return testing::AssertionFailure() << "two segments cross or coincide";
    }
    return isWellSpaced(drawing);
}

}  // namespace orrery::test
