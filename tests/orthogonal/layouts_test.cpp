// What every orthogonal layout promises, and the bounds and figures of the published ones.

#include <cmath>

#include <gmock/gmock.h>

#include "layouts3d/formats/read.hpp"
#include "layouts3d/formats/write.hpp"
#include "layouts3d/orthogonal/seven_bends.hpp"
#include "layouts3d/orthogonal/three_bends.hpp"
#include "layouts3d/registry/rows.hpp"
#include "tests/orthogonal/support.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class EveryOrthogonalLayout : public testing::TestWithParam<std::size_t> {
protected:
    Drawing draw(const Graph& graph, std::uint64_t seed = 1) const {
        LayoutChoice choice{std::string(layout.name), seed};
        if (layout.name == "weave") choice.options["effort"] = 0.01;
        return layOut(graph, choice);
    }

    LayoutInfo layout = orthogonalRows()[GetParam()];
};

TEST_P(EveryOrthogonalLayout, DrawsEveryFamilyValidly) {
    for (const auto& [name, graph] : graphFamilies()) {
        if (layout.refusal(graph)) continue;
        EXPECT_TRUE(isValidOrthogonal(graph, draw(graph))) << name;
    }
}

TEST_P(EveryOrthogonalLayout, DrawsMultigraphsOfDegreeSixWithoutBoxes) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const Graph graph = smallMultigraph(seed, 6);
        const Drawing drawing = draw(graph, seed);
        ASSERT_TRUE(isValidOrthogonal(graph, drawing)) << "seed " << seed;
        ASSERT_TRUE(drawing.boxes.empty()) << "seed " << seed;
    }
}

void expectBoxesFollowDegrees(const Graph& graph, const Drawing& drawing) {
    const auto degree = degrees(graph);
    for (const NodeId node : graph.nodes()) {
        ASSERT_EQ(drawing.isBox(node), degree[node] > 6);
        if (!drawing.isBox(node)) continue;
        const GridPoint sides = sidesOf(drawing.boxes[node].value_or(GridBox()));
        EXPECT_LE(2 * (sides.x * sides.y + sides.y * sides.z + sides.z * sides.x), 20 * degree[node]);
    }
}

TEST_P(EveryOrthogonalLayout, DrawsHigherDegreesAsBoxesOrNamesALayoutThatDoes) {
    if (layout.limits.degree) {
        EXPECT_THAT([&] { draw(generate("star", 8)); }, ThrowsMessage<Error>(HasSubstr("reduce-forks")));
        return;
    }
    std::vector graphs{generate("star", 200), generate("complete", 12), generate("scale-free", 80)};
    for (std::uint64_t seed = 0; seed < 60; ++seed) graphs.push_back(smallMultigraph(seed, 16));
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        SCOPED_TRACE(i);
        const Drawing drawing = draw(graphs[i]);
        ASSERT_TRUE(isValidOrthogonal(graphs[i], drawing));
        expectBoxesFollowDegrees(graphs[i], drawing);
    }
}

TEST_P(EveryOrthogonalLayout, RefusesPastItsSize) {
    const Graph graph = numberedGraph(layout.limits.nodes + 1, {});
    EXPECT_THAT([&] { draw(graph); }, ThrowsMessage<Error>(HasSubstr("takes up to")));
}

TEST_P(EveryOrthogonalLayout, CanBeCancelled) {
    const Graph graph = generate("random", 50);
    Progress progress;
    progress.cancel();
    EXPECT_THROW(layOut(graph, findHierarchy(graph), {std::string(layout.name)}, progress), Cancelled);
}

std::string layoutName(const testing::TestParamInfo<std::size_t>& row) {
    std::string name(orthogonalRows()[row.param].name);
    std::ranges::replace(name, '-', '_');
    return name;
}

INSTANTIATE_TEST_SUITE_P(Orthogonal, EveryOrthogonalLayout,
                         testing::Range<std::size_t>(0, orthogonalRows().size()), layoutName);

/// From 2 to 150 nodes; every other one is nearly 6-regular.
Graph boundsSample(std::uint32_t seed) {
    Random random(seed);
    const std::uint32_t nodes = 2 + seed / 2;
    return randomMultigraph(nodes, nodes * (seed % 2 == 0 ? 2 : 30), 6, random);
}

TEST(ThreeBends, KeepsItsProvenBounds) {
    for (std::uint32_t seed = 0; seed < 298; ++seed) {
        SCOPED_TRACE(seed);
        const Graph graph = boundsSample(seed);
        const std::uint64_t n = graph.nodeCount();
        Progress progress;
        const Drawing drawing = toDrawing(graph, threeBends(graph, progress));
        ASSERT_TRUE(isValidOrthogonal(graph, drawing));
        const OrthogonalMetrics metrics = measured(graph, drawing);
        EXPECT_LE(metrics.bends.most, 3);
        EXPECT_LE(metrics.lengths.most, 9 * (n - 1) + 2);
        EXPECT_LE(std::max({metrics.sides.x, metrics.sides.y, metrics.sides.z}), 3 * n);
        // A loop needs two planes beside its node, which the paper's simple graphs never do.
        const Graph simple = generate("random", n, seed);
        EXPECT_LE(measured(simple, layOut(simple, {"three-bends"})).volume, 8 * n * n * n);
    }
}

TEST(Compact, KeepsItsProvenBounds) {
    for (std::uint32_t seed = 0; seed < 298; ++seed) {
        SCOPED_TRACE(seed);
        const Graph graph = boundsSample(seed);
        const auto root = static_cast<int>(std::ceil(std::sqrt(graph.nodeCount())));
        Progress progress;
        const Drawing drawing = toDrawing(graph, sevenBends(graph, progress));
        ASSERT_TRUE(isValidOrthogonal(graph, drawing));
        const OrthogonalMetrics metrics = measured(graph, drawing);
        EXPECT_LE(metrics.bends.most, 7);
        EXPECT_LE(metrics.lengths.most, 16 * root - 7);
        EXPECT_LE(metrics.sides.x, 3 * root + 2);
        EXPECT_LE(metrics.sides.y, 5 * root);
        EXPECT_LE(metrics.sides.z, std::min(8 * root - 6, 4 * root + 1));
    }
}

TEST(Boxes, SurviveADrawingFile) {
    const Graph graph = generate("scale-free", 40);
    const Drawing drawing = layOut(graph, {"weave", 1, {{"effort", 0.01}}});
    ASSERT_FALSE(drawing.boxes.empty());
    const ScratchFolder folder;
    writeDocument(folder / "boxes.json", graph, drawing, {});
    Progress progress;
    const Drawing read = readDocument(folder / "boxes.json", {}, progress).drawing.value_or(Drawing());
    EXPECT_EQ(read.boxes, drawing.boxes);
    EXPECT_TRUE(isValidOrthogonal(graph, read));

    const std::string insideOut = R"({"format": "orrery-drawing", "version": 1, "links": [],
        "nodes": [{"id": "a", "x": 0, "y": 0, "z": 0, "box": [[1, 0, 0], [0, 0, 0]]}]})";
    EXPECT_THAT([&] { parseDocument(insideOut, "a.json", {}, progress); },
                ThrowsMessage<Error>(HasSubstr("a box is not")));
}

TEST(ReduceForks, ReproducesThePublishedMeans) {
    constexpr int samples = 10;
    for (const auto& [nodes, mostBends] : {std::pair(20, 2.5), std::pair(100, 3.0)}) {
        double bends = 0;
        double volume = 0;
        for (int seed = 0; seed < samples; ++seed) {
            const Graph graph = generate("random", nodes, seed);
            const OrthogonalMetrics metrics = measured(graph, layOut(graph, {"reduce-forks"}));
            bends += metrics.bends.mean() / samples;
            volume += static_cast<double>(metrics.volume) / samples;
        }
        EXPECT_LT(bends, mostBends) << nodes;
        EXPECT_LE(volume, 0.6 * nodes * nodes * nodes) << nodes;
    }
}

TEST(ReduceForks, FitsK6In36PointsForSomeSeed) {
    const Graph graph = generate("complete", 6);
    std::uint64_t least = ~std::uint64_t{0};
    for (std::uint64_t seed = 1; seed <= 100; ++seed)
        least = std::min(least, measured(graph, layOut(graph, {"reduce-forks", seed})).volume);
    EXPECT_LE(least, 36);
}

}  // namespace
}  // namespace orrery::test
