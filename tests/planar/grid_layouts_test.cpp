#include <gmock/gmock.h>

#include "layouts3d/planar/mixed/mixed_model.hpp"
#include "tests/planar/support.hpp"

namespace orrery::test {
namespace {

void expectMixedModelTheorem(const Graph& graph, const Drawing& drawing) {
    const double n = graph.nodeCount();
    const FlatMetrics metrics = flatMetrics(graph, drawing);
    EXPECT_EQ(metrics.crossings, 0U);
    EXPECT_LE(metrics.width, 2 * n - 5);
    EXPECT_LE(metrics.height, 1.5 * n - 3.5);
    EXPECT_LE(metrics.bends, 5 * n - 15);
    EXPECT_LE(metrics.mostBends, 3U);
    EXPECT_GT(metrics.smallestAngle, 2.0 / std::max(1U, std::ranges::max(degrees(graph))));
}

/// With next to no share of the work there is one trial, so that choosing the best cannot hide a fault.
Drawing firstMixedModel(const Graph& graph) {
    constexpr double share = 1e-9;
    Random random(1);
    Progress progress;
    const planar::Planariser planariser(graph, share, random, progress);
    return planar::mixedModel({planar::Renumbering(graph), graph, planariser, share, random, progress});
}

TEST(MixedModel, HoldsTheTheoremInItsFirstTrial) {
    for (std::uint32_t seed = 0; seed < 3'000 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Graph graph = randomPlanarGraph(4 + seed % 19, seed);
        const Drawing drawing = firstMixedModel(graph);
        EXPECT_TRUE(isPlaneGridDrawing(graph, drawing));
        expectMixedModelTheorem(graph, drawing);
    }
}

TEST(MixedModel, KeepsTheAngleBesideALeafWhenItSavesABend) {
    for (const auto& [nodes, seed] : {std::pair(9U, 23'889U), {12U, 30'627U}, {15U, 32'661U}}) {
        const Graph graph = randomPlanarGraph(nodes, seed);
        expectMixedModelTheorem(graph, firstMixedModel(graph));
    }
}

TEST(MixedModel, HoldsTheTheoremOnPlanarGraphsOfEveryConnectivity) {
    for (std::uint32_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const bool connected = seed % 5 != 0;
        const Graph graph = randomPlanarGraph(5 + seed % 37, seed, connected);
        const Drawing drawing = layOut(graph, {"mixed-model", seed});
        EXPECT_TRUE(isPlaneGridDrawing(graph, drawing));
        EXPECT_TRUE(drawing.report.notices.empty());
        expectMixedModelTheorem(graph, drawing);
    }
}

TEST(MixedModel, HoldsTheTheoremOnThePapersTightFamily) {
    for (std::uint32_t nodes = 4; nodes < 16; ++nodes) {
        Graph graph = generate("chain", nodes);
        for (std::uint32_t node = 2; node < nodes; ++node) {
            graph.edges.push_back({NodeId{0}, NodeId{node}});
            if (node > 2) graph.edges.push_back({NodeId{1}, NodeId{node}});
        }
        expectMixedModelTheorem(graph, layOut(graph, {"mixed-model"}));
    }
}

TEST(MixedModel, HoldsTheTheoremOnALargeTriangulation) {
    const Graph graph = randomPlanarGraph(6'000, 0);
    expectMixedModelTheorem(graph, layOut(graph, {"mixed-model"}));
}

TEST(MixedModel, DrawsLeavesWithOneShortSegment) {
    const Graph graph = generate("star", 41);
    const FlatMetrics metrics = flatMetrics(graph, layOut(graph, {"mixed-model"}));
    EXPECT_EQ(metrics.bends, 0U);
    EXPECT_LE(std::max(metrics.width, metrics.height), 20);
}

TEST(PlanarGrid, DrawsStraightLinesWithinTheGrid) {
    for (std::uint32_t seed = 0; seed < 120 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Graph graph = randomPlanarGraph(4 + seed % 31, seed, seed % 5 != 0);
        const Drawing drawing = layOut(graph, {"planar-grid", seed, {{"spread", seed % 7 < 4}}});
        EXPECT_TRUE(isPlaneGridDrawing(graph, drawing));
        EXPECT_TRUE(drawing.bends.points.empty());
        const FlatMetrics metrics = flatMetrics(graph, drawing);
        EXPECT_LE(metrics.width, 2 * graph.nodeCount() - 4);
        EXPECT_LE(metrics.height, graph.nodeCount() - 2);
    }
}

TEST(PlanarGrid, FillsTheGridExactlyUnlessSpreadWhichWidensTheAngles) {
    const Graph graph = generate("grid", 49);
    const FlatMetrics shifted = flatMetrics(graph, layOut(graph, {"planar-grid", 1, {{"spread", false}}}));
    EXPECT_EQ(shifted.width, 94);
    EXPECT_EQ(shifted.height, 47);
    EXPECT_GT(flatMetrics(graph, layOut(graph, {"planar-grid"})).smallestAngle, 5 * shifted.smallestAngle);
}

TEST(MixedModel, CrossesEdgesWhereNoTwoBend) {
    const Drawing drawing = layOut(generate("complete", 8), {"mixed-model"});
    std::set<std::pair<double, double>> bends;
    for (const glm::dvec3& bend : drawing.bends.points) EXPECT_TRUE(bends.emplace(bend.x, bend.y).second);
}

class EveryGridLayout : public testing::TestWithParam<const char*> {};

TEST_P(EveryGridLayout, KeepsLoopsAndParallelEdgesApart) {
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        Random random(seed);
        const Graph graph = withRepeats(randomPlanarGraph(3 + seed % 11, seed), random);
        ASSERT_TRUE(isPlaneGridDrawing(graph, layOut(graph, {GetParam(), seed}))) << seed;
    }
}

TEST_P(EveryGridLayout, HasAsManyCrossingsAsItAnnounces) {
    std::uint64_t total = 0;
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        const Graph graph = randomTangle(seed);
        const Drawing drawing = layOut(graph, {GetParam(), seed});
        ASSERT_TRUE(isWellSpaced(drawing)) << seed;
        ASSERT_EQ(flatMetrics(graph, drawing).crossings, announcedCrossings(drawing)) << seed;
        total += announcedCrossings(drawing);
    }
    EXPECT_GT(total, 10U);
}

TEST_P(EveryGridLayout, RefusesADenseGraphAndNamesAnotherLayout) {
    EXPECT_THAT([] { layOut(generate("complete", 100), {GetParam()}); },
                testing::ThrowsMessage<Error>(
                    testing::AllOf(testing::StartsWith(GetParam()), testing::EndsWith("use spring2d"))));
}

TEST_P(EveryGridLayout, StopsWhenCancelled) {
    const Graph graph = generate("grid", 100);
    Progress progress;
    progress.cancel();
    EXPECT_THROW(layOut(graph, findHierarchy(graph), {GetParam()}, progress), Cancelled);
}

INSTANTIATE_TEST_SUITE_P(Planar, EveryGridLayout, testing::Values("mixed-model", "planar-grid"));

}  // namespace
}  // namespace orrery::test
