#include "layouts3d/orthogonal/weave/annealing.hpp"
#include "layouts3d/orthogonal/weave/negotiation.hpp"
#include "layouts3d/orthogonal/weave/spreading.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/orthogonal/support.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

struct Means {
    double bends = 0;
    double volume = 0;
};

Means meansOnRandomGraphs(std::uint32_t nodes, int samples, const OptionValues& options) {
    Means means;
    for (int seed = 1; seed <= samples; ++seed) {
        const Graph graph = generate("random", nodes, seed);
        const Drawing drawing = layOut(graph, {"weave", 1, options});
        EXPECT_TRUE(isValidOrthogonal(graph, drawing));
        const OrthogonalMetrics metrics = measured(graph, drawing);
        means.bends += metrics.bends.mean() / samples;
        means.volume += static_cast<double>(metrics.volume) / samples;
    }
    return means;
}

TEST(Weave, FitsK6In36PointsWithAtMost14Bends) {
    const Graph graph = generate("complete", 6);
    const OrthogonalMetrics metrics = measured(graph, layOut(graph, {"weave"}));
    EXPECT_LE(metrics.volume, 36);
    EXPECT_LE(metrics.bends.total, 14);
}

TEST(Weave, HasBothFewBendsAndASmallVolume) {
    const Means means = meansOnRandomGraphs(100, 2, {{"effort", 0.3}});
    EXPECT_LE(means.bends, 1.2);
    EXPECT_LE(means.volume, 2'700);
}

TEST(Weave, TradesVolumeForBends) {
    const Means tight = meansOnRandomGraphs(70, 3, {{"effort", 0.1}, {"room", 0.7}});
    const Means roomy = meansOnRandomGraphs(70, 3, {{"effort", 0.1}, {"room", 4.0}});
    EXPECT_LT(tight.volume, roomy.volume);
    EXPECT_GT(tight.bends, roomy.bends);
}

TEST(Weave, GrowsABoxThatIsTooSmall) {
    const Graph graph = generate("complete", 7);
    EXPECT_TRUE(isValidOrthogonal(graph, layOut(graph, {"weave", 1, {{"effort", 0.01}, {"room", 0.5}}})));
}

TEST(Weave, GivesANodeLittleMoreSurfaceThanItsDegreeNeeds) {
    for (std::uint32_t degree = 7; degree < 2'000; ++degree) {
        const GridPoint sides = nodeSides(degree);
        const int ports = 2 * (sides.x * sides.y + sides.y * sides.z + sides.z * sides.x);
        ASSERT_GE(ports, degree);
        ASSERT_LE(ports, 2 * degree);
    }
}

TEST(Loom, UndoRestoresTheRoutesAndTheGrid) {
    const Graph graph = graphOf(4, {{0, 1}, {2, 3}});
    const Adjacency adjacency(graph);
    Loom loom(graph, adjacency, {5, 5, 2},
              {pointBox({0, 2, 0}), pointBox({4, 2, 0}), pointBox({2, 0, 0}), pointBox({2, 4, 0})}, 10);
    const GridDrawing before = loom.drawing();
    EXPECT_EQ(before.bendCount(), 2);

    loom.lift(NodeId{2});
    loom.putDown(NodeId{2}, pointBox({2, 2, 0}));
    EXPECT_TRUE(loom.routeLifted(10 * Loom::bendPrice));
    EXPECT_TRUE(isValidOrthogonal(graph, toDrawing(graph, loom.drawing())));
    loom.undo();
    EXPECT_EQ(loom.drawing().nodes, before.nodes);
    EXPECT_EQ(loom.drawing().routes, before.routes);
    EXPECT_EQ(loom.grid()[GridPoint(2, 2, 0)], Owner(EdgeId{0}));
}

TEST(Negotiation, GivesUpWhereTwoEdgesMustCross) {
    const Graph graph = graphOf(4, {{0, 1}, {2, 3}});
    const Adjacency adjacency(graph);
    Loom loom(graph, adjacency, {3, 3, 1},
              {pointBox({0, 1, 0}), pointBox({2, 1, 0}), pointBox({1, 0, 0}), pointBox({1, 2, 0})}, 10);
    Random random(1);
    Progress progress;
    EXPECT_FALSE(negotiate(loom, random, progress));
    // Moving nodes gets out of it.
    anneal(loom, {.hot = 1, .cold = 0.1, .work = 100'000}, random, progress);
    EXPECT_TRUE(negotiate(loom, random, progress));
    EXPECT_TRUE(isValidOrthogonal(graph, toDrawing(graph, loom.drawing())));
}

}  // namespace
}  // namespace orrery::test
