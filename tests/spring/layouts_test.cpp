#include <limits>

#include <hwy/targets.h>

#include "layouts3d/core/parallel.hpp"
#include "tests/spring/measures.hpp"

namespace orrery::test {
namespace {

Graph withWeights(Graph graph, NumberColumn weights) {
    graph.edgeAttributes.push_back({std::string(weightAttribute), std::move(weights)});
    return graph;
}

class EveryForce : public testing::TestWithParam<const char*> {
protected:
    static OptionValues inThePlane() {
        return findLayout(GetParam())->options.front().name == "dimensions"
                   ? OptionValues{{"dimensions", 2.0}}
                   : OptionValues{};
    }
};

TEST_P(EveryForce, UntanglesALattice) {
    const Graph graph = generate("grid", 25);
    EXPECT_LT(stressOf(graph, drawn(graph, GetParam())), 0.04);
}

TEST_P(EveryForce, DrawsHeavyEdgesShorterUnlessToldNotTo) {
    const Graph plain = generate("cycle", 12);
    NumberColumn weights;
    for (const EdgeId edge : plain.edges.ids()) weights.push_back(indexOf(edge) % 2 == 0 ? 20 : 1);
    const Graph graph = withWeights(plain, weights);
    const Drawing drawing = drawn(graph, GetParam());
    std::array<double, 2> lengths{};
    for (const EdgeId edge : graph.edges.ids())
        lengths.at(indexOf(edge) % 2) +=
            gapBetween(drawing, indexOf(graph.edges[edge].source), indexOf(graph.edges[edge].target));
    EXPECT_LT(1.3 * lengths[0], lengths[1]);
    EXPECT_EQ(drawn(graph, GetParam(), {{"weights", false}}).positions, drawn(plain, GetParam()).positions);
}

TEST_P(EveryForce, SurvivesAnyWeights) {
    using Limits = std::numeric_limits<double>;
    const std::array odd{0.0,   -3.0, Limits::quiet_NaN(), Limits::infinity(), -Limits::infinity(), 1e-300,
                         1e300, 1.0};
    const Graph plain = generate("random", 12);
    // Ever more kinds, from nothing but zeros on.
    for (std::size_t kinds = 1; kinds <= odd.size(); ++kinds) {
        NumberColumn weights;
        for (const EdgeId edge : plain.edges.ids()) weights.push_back(odd.at(indexOf(edge) % kinds));
        const Drawing drawing = drawn(withWeights(plain, weights), GetParam());
        EXPECT_TRUE(isWellSpaced(drawing));
        EXPECT_LT(ballAround(drawing).radius, 30);
    }
}

TEST_P(EveryForce, LiesAlongXAndIsFlatInThePlane) {
    const Drawing drawing = drawn(unionOf({generate("chain", 12)}), GetParam(), inThePlane());
    const glm::dvec3 ends = glm::abs(drawing.positions.front() - drawing.positions.back());
    EXPECT_GT(ends.x, 3 * std::max(ends.y, ends.z));
    const Drawing several =
        drawn(unionOf({generate("complete", 6), generate("star", 7)}, 3), GetParam(), inThePlane());
    EXPECT_EQ(isFlat(several), findLayout(GetParam())->dimensions == 2 || !inThePlane().empty());
    EXPECT_TRUE(isWellSpaced(several));
}

TEST_P(EveryForce, DependsOnTheSeed) {
    const Graph graph = generate("tree", 15);
    EXPECT_NE(drawn(graph, GetParam(), {}, 1).positions, drawn(graph, GetParam(), {}, 2).positions);
}

INSTANTIATE_TEST_SUITE_P(Force, EveryForce, forceLayouts(), layoutTestName);

class ScalableForce : public testing::TestWithParam<const char*> {};

TEST_P(ScalableForce, UntanglesALargeLatticeAtTheStatedScale) {
    const Graph graph = generate("grid", 1600);
    const Drawing drawing = drawn(graph, GetParam());
    EXPECT_LT(stressOf(graph, drawing), 0.02);
    EXPECT_NEAR(gapBetween(drawing, 810, 811), 3.25, 0.7);
    EXPECT_NEAR(drawing.radii[NodeId{810}], 0.5, 0.05);
}

TEST_P(ScalableForce, GivesCrowdedNodesRoomWithoutSpecks) {
    for (const Graph& graph :
         {generate("star", 1400), generate("scale-free", 600), generate("complete", 60)}) {
        const Drawing drawing = drawn(graph, GetParam());
        EXPECT_TRUE(isWellSpaced(drawing));
        EXPECT_GT(std::ranges::min(drawing.radii), 0.2);
    }
}

TEST_P(ScalableForce, GathersComponentsCloselyRoundTheLargest) {
    std::vector<Graph> graphs{generate("grid", 100)};
    for (std::uint32_t at = 0; at < 60; ++at) graphs.push_back(generate("tree", 2 + at % 7, at));
    const Drawing drawing = drawn(unionOf(graphs, 900), GetParam());
    EXPECT_TRUE(isWellSpaced(drawing));
    const Ball largest = ballAround(drawing, [](NodeId node) { return indexOf(node) < 100; });
    const Ball all = ballAround(drawing);
    EXPECT_LT(glm::distance(largest.centre, all.centre), largest.radius / 2);
    EXPECT_LT(all.radius, (isFlat(drawing) ? 5 : 3) * largest.radius);
}

INSTANTIATE_TEST_SUITE_P(Force, ScalableForce, scalableLayouts(), layoutTestName);

TEST(ForceBytes, AreTheSameAtAnyThreadCount) {
    // Large enough for the loops to be split between threads.
    for (const auto& [layout, nodes] : {std::pair("spring", 4500), std::pair("stress", 8400)}) {
        const Graph graph = generate("scale-free", nodes);
        const Drawing many = drawn(graph, layout);
        const ThreadLimit oneThread(1);
        const Drawing one = drawn(graph, layout);
        EXPECT_EQ(one.positions, many.positions);
        EXPECT_EQ(one.radii, many.radii);
    }
}

TEST(ForceBytes, AreTheSameOnEveryInstructionSet) {
    const Graph graph = generate("random", 1300);
    for (const char* layout : {"spring", "stress"}) {
        const Drawing best = drawn(graph, layout);
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            EXPECT_EQ(drawn(graph, layout).positions, best.positions)
                << layout << " on " << hwy::TargetName(target);
        }
        hwy::SetSupportedTargetsForTest(0);
    }
}

TEST(Stress, IsAsLowAsThatOfKamadaAndKawai) {
    const Graph graph = generate("random", 120);
    EXPECT_LT(stressOf(graph, drawn(graph, "stress")), 1.03 * stressOf(graph, drawn(graph, "kamada-kawai")));
}

}  // namespace
}  // namespace orrery::test
