// The layouts that follow branch lengths.

#include <cmath>
#include <limits>
#include <string>

#include <gmock/gmock.h>

#include "layouts3d/formats/read.hpp"
#include "layouts3d/registry/counterpart.hpp"
#include "layouts3d/trees/branch_lengths.hpp"
#include "tests/layered/support.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Graph graphOfText(std::string text, std::string_view name = "tree.nwk") {
    Progress progress;
    return parseDocument(std::move(text), name, {}, progress).graph;
}

NodeId nodeLabelled(const Graph& graph, std::string_view label) {
    for (const NodeId node : graph.nodes())
        if (graph.label(node) == label) return node;
    ADD_FAILURE() << "no node is called " << label;
    return NodeId{0};
}

/// A forest with lengths over many scales, of which some are zero, negative or missing.
Graph measuredForest(std::uint32_t nodes, std::uint64_t seed) {
    Random random(seed);
    EdgeVector<Edge> edges;
    NumberColumn lengths{1};
    for (std::uint32_t node = 1; node < nodes; ++node) {
        if (node == 1 || seed % 3 != 0 || random.below(30) != 0)
            edges.push_back({NodeId{node - 1 - random.below(std::min(node, 12U))}, NodeId{node}});
        const std::array odd{0.0, 0.0, -0.3, std::numeric_limits<double>::quiet_NaN()};
        lengths.push_back(node > 1 && random.below(4) == 0 ? odd.at(random.below(4))
                                                           : std::exp(-9 * random.unit()));
    }
    Graph graph = numberedGraph(nodes, std::move(edges), true);
    graph.nodeAttributes.push_back({"length", lengths});
    return graph;
}

const OptionValues byLengths{{"depth", "lengths"}};

TEST(BranchLengths, OddOnesCountAsZeroAndAreReported) {
    const Graph graph = graphOfText("((a:-1,b:2)x:0.5,c,d:0,e:0)r:7;");
    const BranchLengths lengths = measureBranches(graph, findHierarchy(graph));
    EXPECT_THAT(lengths.fromRoot, ElementsAre(0, 0.5, 0.5, 2.5, 0, 0, 0));
    EXPECT_EQ(lengths.greatest, 2.5);
    EXPECT_THAT(lengths.notices, ElementsAre("1 branch has a negative length, taken as 0 (above 'a')",
                                             "1 branch has no length, taken as 0 (above 'c')",
                                             "2 branches have length 0 (such as that above 'd')"));
    for (const LayoutChoice& choice :
         {LayoutChoice{"phylogram"}, {"cone", 1, byLengths}, {"radial", 1, byLengths}})
        EXPECT_EQ(layOut(graph, choice).report.notices, lengths.notices) << choice.name;
}

TEST(BranchLengths, WithoutAnyEachBranchCountsAsOne) {
    for (const char* text : {"((a,b),c);", "((a:0,b:0):0,c:-1);"}) {
        const Graph graph = graphOfText(text);
        EXPECT_FALSE(hasBranchLengths(graph));
        const BranchLengths lengths = measureBranches(graph, findHierarchy(graph));
        EXPECT_THAT(lengths.fromRoot, ElementsAre(0, 1, 2, 2, 1));
        EXPECT_THAT(lengths.notices, ElementsAre(HasSubstr("each counts as 1")));
    }
}

TEST(BranchLengths, LengthsAndSupportStayWithTheirBranchesUnderAnotherRoot) {
    const Graph graph = graphOfText("((a:1,b:2)90:4,c:8);");
    const Hierarchy fromA = findHierarchy(graph, nodeLabelled(graph, "a"));
    EXPECT_THAT(measureBranches(graph, fromA).fromRoot, ElementsAre(5, 1, 0, 3, 13));
    EXPECT_EQ(branchValues(graph, fromA, "support")[NodeId{0}], 90);
}

TEST(BranchLengths, ComeFromTheEdgesOrTheNodesWhicheverWayTheEdgesPoint) {
    Graph chain = graphOf(3, {{2, 1}, {1, 0}});
    chain.nodeAttributes.push_back({"branch_length", NumberColumn{std::nan(""), 2, 3}});
    EXPECT_THAT(measureBranches(chain, findHierarchy(chain, NodeId{0})).fromRoot, ElementsAre(0, 2, 5));
    chain.edgeAttributes.push_back({"length", NumberColumn{10, 1}});
    EXPECT_THAT(measureBranches(chain, findHierarchy(chain, NodeId{0})).fromRoot, ElementsAre(0, 1, 11));
}

TEST(Phylogram, XIsTheDistanceAndNothingCrossesOrOverlaps) {
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        const Graph graph = measuredForest(2 + 5 * seed, seed);
        const Hierarchy forest = findHierarchy(graph);
        const BranchLengths lengths = measureBranches(graph, forest);
        const Drawing drawing = layOut(graph, {"phylogram", 1, {{"ladderise", seed % 2 == 0}}});
        ASSERT_TRUE(isWellSpaced(drawing)) << seed;
        ASSERT_EQ(drawnCrossings(graph, drawing), 0) << seed;
        for (const NodeId node : graph.nodes())
            ASSERT_NEAR(drawing.positions[node].x / extentOf(drawing).x, lengths.shareOf(node), 2e-6) << seed;
        for (const Segment& piece : segmentsOf(graph, drawing))
            ASSERT_TRUE(piece.from.x == piece.to.x || piece.from.y == piece.to.y) << seed;
    }
}

TEST(Phylogram, TipsKeepTheFilesOrderUnlessLadderised) {
    const Graph graph = graphOfText("(((a:1,b:1):1,c:1):1,d:1,e:1);");
    const auto tipsDownward = [&](bool ladderise) {
        const Drawing drawing = layOut(graph, {"phylogram", 1, {{"ladderise", ladderise}}});
        std::string tips = "abcde";
        std::ranges::sort(tips, std::greater(), [&](const char& tip) {
            return drawing.positions[nodeLabelled(graph, {&tip, 1})].y;
        });
        return tips;
    };
    EXPECT_EQ(tipsDownward(false), "abcde");
    EXPECT_EQ(tipsDownward(true), "decab");
}

TEST(Phylogram, ExtremeLengthsAndDepthsStayFinite) {
    for (const LayoutChoice& choice :
         {LayoutChoice{"phylogram"}, {"cone", 1, byLengths}, {"radial", 1, byLengths}}) {
        for (const char* text : {"((a:1e308,b:1e280):1e308,c:1);", "((a:1e-310,b:0):1e-312,c:0);"})
            EXPECT_TRUE(isWellSpaced(layOut(graphOfText(text), choice))) << choice.name << text;
        EXPECT_GT(glm::length(extentOf(layOut(generate("chain", 100'000), choice))), 1) << choice.name;
    }
}

TEST(Phylogram, IsTheFlatCounterpartOfATreeWithLengths) {
    const Graph measured = graphOfText("(a:1,b:2);");
    EXPECT_EQ(counterpartOf({"cone", 4, byLengths}, false, measured), (LayoutChoice{"phylogram", 4}));
    EXPECT_EQ(counterpartOf({"cone"}, false, graphOfText("(a,b);")).name, "tidy");
    EXPECT_EQ(counterpartOf({"spring"}, false, measured).name, "spring2d");
    EXPECT_EQ(counterpartOf({"phylogram"}, true, measured), (LayoutChoice{"cone", 1, byLengths}));
}

TEST(DepthByLengths, AConesDepthIsTheDistanceAndNoNodesOverlap) {
    for (std::uint32_t seed = 0; seed < 30; ++seed) {
        const Graph graph = measuredForest(2 + 9 * seed, seed);
        const BranchLengths lengths = measureBranches(graph, findHierarchy(graph));
        const bool sideways = seed % 2 == 0;
        const Drawing drawing = layOut(
            graph, {"cone", 1, {{"depth", "lengths"}, {"orientation", sideways ? "sideways" : "down"}}});
        ASSERT_TRUE(isWellSpaced(drawing)) << seed;
        const glm::dvec3 axis =
            sideways ? glm::dvec3(1 / extentOf(drawing).x, 0, 0) : glm::dvec3(0, -1 / extentOf(drawing).y, 0);
        for (const NodeId node : graph.nodes())
            ASSERT_NEAR(glm::dot(drawing.positions[node], axis), lengths.shareOf(node), 2e-6) << seed;
    }
}

TEST(DepthByLengths, ARadiusIsTheDistanceFromTheFocusAndNoNodesOverlap) {
    for (std::uint32_t seed = 1; seed < 30; ++seed) {
        const Graph graph = measuredForest(2 + 9 * seed, seed);
        const NodeId focus{seed % 2 == 0 ? 0 : seed};
        Progress progress;
        const Drawing drawing =
            layOut(graph, findHierarchy(graph), {"radial", 1, byLengths}, progress, focus);
        ASSERT_TRUE(isWellSpaced(drawing)) << seed;
        if (graph.edgeCount() + 1 < graph.nodeCount()) continue;
        const BranchLengths lengths = measureBranches(graph, findHierarchy(graph, focus));
        const double rim = glm::length(
            std::ranges::max(drawing.positions, {}, [](glm::dvec3 place) { return glm::length(place); }));
        for (const NodeId node : graph.nodes())
            ASSERT_NEAR(glm::length(drawing.positions[node]) / rim, lengths.shareOf(node), 4e-6) << seed;
    }
}

}  // namespace
}  // namespace orrery::test
