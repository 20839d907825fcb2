#include <cmath>
#include <numbers>
#include <numeric>

#include <gtest/gtest.h>

#include "layouts3d/trees/spreading.hpp"
#include "tests/layered/support.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

/// Trunks, bushes and brooms: each node joins the last, a recent one, or the current hub.
Graph lopsidedTree(std::uint32_t nodes, std::uint64_t seed) {
    Random random(seed);
    const double trunks = random.unit();
    const double brooms = random.unit();
    std::uint32_t hub = 0;
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 1; node < nodes; ++node) {
        if (random.below(25) == 0) hub = random.below(node);
        std::uint32_t parent = random.unit() < brooms ? hub : node - 1 - random.below(std::min(node, 20U));
        if (random.unit() < trunks * trunks) parent = node - 1;
        edges.push_back({NodeId{parent}, NodeId{node}});
    }
    return numberedGraph(nodes, std::move(edges), true);
}

TEST(FlatTrees, NoEdgesCrossAndNoNodesOverlap) {
    for (std::uint32_t seed = 0; seed < 80; ++seed) {
        const Graph tree = lopsidedTree(2 + 5 * seed, seed);
        const OptionValues squat{{"orientation", "sideways"}, {"height", 0.6}};
        for (const LayoutChoice& choice : {LayoutChoice{"tidy"}, {"tidy", 1, squat}, {"radial"}}) {
            const Drawing drawing = layOut(tree, choice);
            ASSERT_EQ(drawnCrossings(tree, drawing), 0) << choice.name << seed;
            ASSERT_TRUE(isWellSpaced(drawing)) << choice.name << seed;
            ASSERT_EQ(extentOf(drawing).z, 0);
        }
    }
}

TEST(FlatTrees, ForestsArePackedApart) {
    Graph forest = lopsidedTree(400, 3);
    std::erase_if(forest.edges, [](const Edge& edge) { return indexOf(edge.target) % 7 == 0; });
    const Graph dust = graphOf(10'000, {});
    for (const char* name : {"tidy", "radial"}) {
        const Drawing drawing = layOut(forest, {name});
        EXPECT_EQ(drawnCrossings(forest, drawing), 0);
        EXPECT_TRUE(isWellSpaced(drawing));
        const glm::dvec3 block = extentOf(layOut(dust, {name}));
        EXPECT_NEAR(block.x / block.y, 1.6, 0.1);
        EXPECT_LT(block.x * block.y / dust.nodeCount(), 6);
    }
}

TEST(FlatTrees, DepthTakesNoStack) {
    const Graph chain = generate("chain", 200'000);
    for (const char* name : {"tidy", "radial"})
        EXPECT_GT(glm::length(extentOf(layOut(chain, {name}))), 200'000);
}

TEST(Tidy, LevelsAreLinesInOrderWithParentsCentred) {
    const Graph tree = lopsidedTree(2000, 5);
    const Hierarchy hierarchy = findHierarchy(tree);
    const auto places = layOut(tree, {"tidy"}).positions;
    for (std::size_t at = 1; at < hierarchy.order.size(); ++at) {
        const NodeId node = hierarchy.order[at];
        const NodeId before = hierarchy.order[at - 1];
        const bool sameLevel = hierarchy.depth[node] == hierarchy.depth[before];
        ASSERT_TRUE(sameLevel ? places[node].y == places[before].y && places[node].x > places[before].x
                              : places[node].y < places[before].y);
        const auto family = hierarchy.siblings(node);
        ASSERT_NEAR(places[hierarchy.parent[node]].x,
                    std::midpoint(places[family.front()].x, places[family.back()].x), 1e-6);
    }
}

TEST(Tidy, AMirroredTreeIsDrawnMirrored) {
    // Two wide subtrees with leaves between them, which must share the room evenly.
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 1; node < 30; ++node) {
        const std::uint32_t side = node < 15 ? 1 : 4;
        edges.push_back({NodeId{node < 5 ? 0 : side}, NodeId{node}});
    }
    const auto places = layOut(numberedGraph(30, edges, true), {"tidy"}).positions;
    const auto twin = [](NodeId node) { return NodeId{(30 - indexOf(node)) % 30}; };
    for (Edge& edge : edges) edge = {twin(edge.source), twin(edge.target)};
    const auto mirrored = layOut(numberedGraph(30, edges, true), {"tidy"}).positions;
    for (const NodeId node : places.ids()) EXPECT_NEAR(places[node].x, -mirrored[twin(node)].x, 1e-6);
}

TEST(Tidy, ALargeTreeIsShapedLikeAScreenAndItsTopStandsOut) {
    const Graph tree = generate("tree", 20'000);
    for (const char* orientation : {"down", "sideways"}) {
        const Drawing drawing = layOut(tree, {"tidy", 1, {{"orientation", orientation}}});
        const glm::dvec3 extent = extentOf(drawing);
        EXPECT_NEAR(extent.x / extent.y, 1.6, 0.3);
        EXPECT_GT(drawing.radii[NodeId{0}], extent.x / 500);
    }
}

TEST(Radial, LevelsAreRingsAroundTheFocus) {
    const Graph tree = lopsidedTree(300, 8);
    for (const NodeId focus : {NodeId{0}, NodeId{170}, NodeId{299}}) {
        Progress progress;
        const Drawing drawing = layOut(tree, findHierarchy(tree), {"radial"}, progress, focus);
        EXPECT_EQ(drawing.positions[focus], glm::dvec3(0));
        EXPECT_EQ(drawnCrossings(tree, drawing), 0);
        const Hierarchy seen = findHierarchy(tree, focus);
        for (std::size_t at = 1; at < seen.order.size(); ++at) {
            const double step = glm::length(drawing.positions[seen.order[at]]) -
                                glm::length(drawing.positions[seen.order[at - 1]]);
            ASSERT_TRUE(seen.depth[seen.order[at]] == seen.depth[seen.order[at - 1]] ? std::abs(step) < 1e-6
                                                                                     : step > 1);
        }
    }
}

TEST(Radial, ACrownOnATrunkStillGoesAllTheWayRound) {
    Graph tree = generate("balanced-tree", 3906);
    tree = numberedGraph(3908, tree.edges, true);
    tree.edges.insert(tree.edges.end(), {{NodeId{3907}, NodeId{3906}}, {NodeId{3906}, NodeId{0}}});
    std::array<int, 12> sectors{};
    for (const glm::dvec3& place : layOut(tree, {"radial"}).positions)
        ++sectors.at(static_cast<std::size_t>((std::atan2(place.y, place.x) / std::numbers::pi + 1) * 5.999));
    EXPECT_GT(std::ranges::min(sectors), 3906 / 12 / 2);
}

TEST(Beads, SpreadEvenlyWithinTheirBoundsOrFail) {
    const auto spread = [](double most) {
        std::vector<Bead> beads{{5, 1, 0, most}, {5, 1, 0, most}, {5, 1, 0, most}};
        std::vector<double> places;
        if (BeadSpreader().spread(beads)) places = {beads[0].place, beads[1].place, beads[2].place};
        return places;
    };
    EXPECT_EQ(spread(10), (std::vector<double>{3, 5, 7}));
    EXPECT_EQ(spread(5), (std::vector<double>{1, 3, 5}));
    EXPECT_TRUE(spread(3).empty());
}

}  // namespace
}  // namespace orrery::test
