#include "layouts3d/orthogonal/compaction.hpp"

#include <gmock/gmock.h>

#include "layouts3d/registry/registry.hpp"
#include "tests/orthogonal/support.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

OrthogonalMetrics afterCompacting(const Graph& graph, const Drawing& drawing, Compaction level) {
    Progress progress;
    const Drawing result = compacted(graph, drawing, level, progress);
    EXPECT_TRUE(isValidOrthogonal(graph, result));
    EXPECT_EQ(result.layout, drawing.layout);
    return measured(graph, result);
}

void expectNothingWorse(const Graph& graph, const Drawing& drawing) {
    const OrthogonalMetrics before = measured(graph, drawing);
    for (const Compaction level :
         {Compaction::Off, Compaction::Volume, Compaction::Bends, Compaction::Full}) {
        const OrthogonalMetrics after = afterCompacting(graph, drawing, level);
        EXPECT_LE(after.volume, before.volume);
        EXPECT_EQ(after.low, GridPoint(0));
        EXPECT_THAT(after.bends.ofEdge, testing::Pointwise(testing::Le(), before.bends.ofEdge));
    }
}

TEST(Compaction, NeverBreaksADrawingOrAddsVolumeOrBends) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const Graph points = smallMultigraph(seed, 6);
        for (const char* name : {"split-push", "reduce-forks", "three-bends", "compact"})
            expectNothingWorse(points, layOut(points, {name}));
        const Graph boxes = smallMultigraph(seed, 10);
        expectNothingWorse(boxes, layOut(boxes, {"reduce-forks"}));
        const Graph thickBoxes = generate("scale-free", 10 + 2 * seed, seed);
        expectNothingWorse(thickBoxes,
                           layOut(thickBoxes, {"weave", 1, {{"effort", 0.01}, {"compaction", "off"}}}));
    }
}

TEST(Compaction, EachLevelDoesItsOwnJob) {
    // Two edges in separate planes, one of them with a needless detour.
    const Graph graph = graphOf(4, {{0, 1}, {2, 3}});
    const Drawing drawing = toDrawing(
        graph, {{pointBox({-5, 0, 0}), pointBox({5, 0, 0}), pointBox({7, 0, 9}), pointBox({9, 0, 9})},
                {{{-5, 0, 0}, {-5, 4, 0}, {5, 4, 0}, {5, 0, 0}}, {{7, 0, 9}, {9, 0, 9}}}});
    const auto figures = [&](Compaction level) {
        const OrthogonalMetrics metrics = afterCompacting(graph, drawing, level);
        return std::pair<int, int>(metrics.volume, metrics.bends.total);
    };
    EXPECT_EQ(figures(Compaction::Off), std::pair(16, 2));
    EXPECT_EQ(figures(Compaction::Volume), std::pair(8, 2));
    EXPECT_EQ(figures(Compaction::Bends), std::pair(8, 0));
    EXPECT_EQ(figures(Compaction::Full), std::pair(4, 0));
}

TEST(Compaction, IsAnOptionOfTheLayouts) {
    const Graph graph = generate("random", 40);
    const Drawing plain = layOut(graph, {"three-bends"});
    const OrthogonalMetrics full =
        measured(graph, layOut(graph, {"three-bends", 1, {{"compaction", "full"}}}));
    EXPECT_EQ(full.volume, afterCompacting(graph, plain, Compaction::Full).volume);
    EXPECT_LT(full.volume * 2, measured(graph, plain).volume);
}

TEST(Compaction, RefusesInvalidAndVastDrawings) {
    Progress progress;
    const Graph tree = generate("tree", 20);
    EXPECT_THAT([&] { compacted(tree, layOut(tree, {"cone"}), Compaction::Full, progress); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("off the grid")));
    const Graph large = generate("random", 6'000);
    const Drawing vast = layOut(large, {"three-bends"});
    for (const Compaction level : {Compaction::Volume, Compaction::Bends})
        EXPECT_THAT([&] { compacted(large, vast, level, progress); },
                    testing::ThrowsMessage<Error>(testing::HasSubstr("compaction takes")));
}

}  // namespace
}  // namespace orrery::test
