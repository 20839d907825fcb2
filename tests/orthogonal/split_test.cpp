// The split operation, and what each phase of Split&Push establishes, checked point by point on traces.

#include "layouts3d/orthogonal/split/split.hpp"

#include <set>

#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/orthogonal/split_and_push.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/splits.hpp"
#include "tests/orthogonal/support.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

using Point = std::array<int, 3>;

/// Every vertex of an edge's path in the 01-drawing.
std::vector<Point> pathOf(const Graph& graph, const Drawing& drawing, EdgeId edge) {
    const auto corners = edgeRoute(graph, drawing, edge);
    GridPoint at = corners.front();
    std::vector<Point> path{{at.x, at.y, at.z}};
    for (const GridPoint corner : corners) {
        EXPECT_LE(differingAxes(at, corner), 1);
        while (differingAxes(at, corner) == 1) {
            at += heading(at, corner).step();
            path.push_back({at.x, at.y, at.z});
        }
    }
    return path;
}

/// The latest phase whose invariant holds, with those of all before it. For a graph without loops or boxes.
SplitPhase achieved(const Graph& graph, const Drawing& drawing) {
    std::set<Point> nodes;
    for (const GridPoint at : drawing.positions) nodes.insert({at.x, at.y, at.z});
    bool pathsSimple = true;
    bool avoidsNodes = true;
    std::set<std::pair<Point, Point>> ports;
    std::multiset<Point> dummies;
    for (const EdgeId edge : graph.edges.ids()) {
        const auto path = pathOf(graph, drawing, edge);
        if (path.size() < 2) return SplitPhase::Start;
        pathsSimple = pathsSimple && std::set(path.begin(), path.end()).size() == path.size();
        ports.emplace(path.front(), path[1]);
        ports.emplace(path.back(), path[path.size() - 2]);
        dummies.insert(path.begin() + 1, path.end() - 1);
    }
    for (const Point& dummy : dummies) avoidsNodes = avoidsNodes && !nodes.contains(dummy);

    if (nodes.size() < graph.nodeCount() || !pathsSimple) return SplitPhase::Start;
    if (ports.size() < 2 * graph.edges.size()) return SplitPhase::VertexScattering;
    if (!avoidsNodes) return SplitPhase::DirectionDistribution;
    if (std::ranges::adjacent_find(dummies) != dummies.end()) return SplitPhase::VertexEdgeOverlapRemoval;
    return SplitPhase::EmptyPlaneRemoval;
}

TEST(Split, TrivialSplitStretchesWhatCrossesItsPlane) {
    const Graph graph = graphOf(3, {{0, 1}, {0, 2}});
    GridDrawing drawing{{pointBox({0, 0, 0}), pointBox({1, 0, 0}), pointBox({0, 1, 0})},
                        {{{0, 0, 0}, {1, 0, 0}}, {{0, 0, 0}, {0, 1, 0}}}};
    applySplit(graph, {.direction = {0, 1}, .plane = 0}, drawing);
    EXPECT_EQ(drawing.nodes[NodeId{1}], pointBox({2, 0, 0}));
    EXPECT_EQ(drawing.routes, (EdgeVector<Route>{{{0, 0, 0}, {2, 0, 0}}, {{0, 0, 0}, {0, 1, 0}}}));
}

TEST(Split, PutsTheElbowOfACutEdgeAtEitherEnd) {
    const Graph graph = graphOf(2, {{0, 1}});
    const auto routeAfter = [&](std::vector<Stretch> stretches) {
        GridDrawing drawing{{pointBox({0, 0, 0}), pointBox({1, 0, 0})}, {{{0, 0, 0}, {1, 0, 0}}}};
        applySplit(graph, {{2, -1}, 0, {NodeId{1}}, std::move(stretches)}, drawing);
        return drawing.routes.front();
    };
    EXPECT_EQ(routeAfter({}), (Route{{0, 0, 0}, {1, 0, 0}, {1, 0, -1}}));
    EXPECT_EQ(routeAfter({{EdgeId{0}, {0, {0, 0, 0}}, {1, {1, 0, 0}}}}),
              (Route{{0, 0, 0}, {0, 0, -1}, {1, 0, -1}}));
}

class Trace : public testing::TestWithParam<const char*> {
protected:
    SplitTrace trace(const Graph& graph, std::uint64_t seed = 1) {
        return traceSplits(graph, {GetParam(), seed}, progress);
    }

    Progress progress;
};

TEST_P(Trace, EveryPhaseEstablishesItsInvariantAndLaterOnesKeepIt) {
    std::set<SplitPhase> seen;
    for (std::uint64_t seed = 1; seed <= 8; ++seed) {
        const Graph graph = seed == 1 ? generate("complete", 7) : generate("random", 4 + seed, seed);
        const SplitTrace steps = trace(graph, seed);
        for (std::size_t step = 1; step < steps.size(); ++step) {
            const SplitPhase phase = steps.phase(step);
            seen.insert(phase);
            ASSERT_LE(steps.phase(step - 1), phase);
            const auto finished = static_cast<SplitPhase>(static_cast<int>(phase) - 1);
            ASSERT_GE(achieved(graph, steps.drawing(step - 1)), finished)
                << "seed " << seed << " step " << step;
        }
    }
    EXPECT_EQ(seen.size(), 5);
}

TEST_P(Trace, RunsFromOnePointToTheLayoutsDrawing) {
    for (const auto& [name, graph] : graphFamilies()) {
        SCOPED_TRACE(name);
        const SplitTrace steps = trace(graph);
        const Drawing first = steps.drawing(0);
        for (const glm::dvec3 position : first.positions) EXPECT_EQ(position, first.positions.front());
        EXPECT_TRUE(first.bends.points.empty());

        const Drawing last = steps.drawing(steps.size() - 1);
        const Drawing expected = layOut(graph, {GetParam()});
        EXPECT_EQ(last.positions, expected.positions);
        EXPECT_EQ(last.bends.points, expected.bends.points);
        EXPECT_EQ(last.boxes, expected.boxes);
    }
}

TEST_P(Trace, EachSplitMovesOneSideOfItsPlaneByOneStep) {
    const Graph graph = generate("random", 10);
    const SplitTrace steps = trace(graph);
    EXPECT_FALSE(steps.plane(0));
    for (std::size_t step = 1; step + 1 < steps.size(); ++step) {
        const auto [pushed, coordinate] = steps.plane(step).value_or(CuttingPlane());
        const Drawing before = steps.drawingBefore(step);
        const Drawing after = steps.drawing(step);
        ASSERT_EQ(before.positions, steps.drawing(step - 1).positions);
        ASSERT_EQ(before.bends.starts, after.bends.starts);
        for (const NodeId node : graph.nodes()) {
            const double side = (before.positions[node][pushed.axis] - coordinate) * pushed.sign;
            const GridPoint move = after.positions[node] - before.positions[node];
            EXPECT_TRUE((side >= 0 && move == pushed.step()) || (side <= 0 && move == GridPoint(0)));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(SplitAndPush, Trace, testing::Values("split-push", "reduce-forks"),
                         [](const auto& method) { return method.index == 0 ? "plain" : "reduce_forks"; });

TEST(TraceSplits, RefusesOtherLayoutsAndGraphsPastTheLimit) {
    Progress progress;
    EXPECT_THROW(traceSplits(generate("chain", 3), {"compact"}, progress), UsageError);
    EXPECT_THROW(traceSplits(generate("chain", 50'000), {"reduce-forks"}, progress), Error);
}

}  // namespace
}  // namespace orrery::test
