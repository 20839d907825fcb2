#include "layouts3d/trees/cone.hpp"

#include <gtest/gtest.h>

#include "layouts3d/registry/registry.hpp"
#include "layouts3d/trees/circle_packing.hpp"
#include "layouts3d/trees/cone_turn.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

glm::dvec3 extentOf(const Drawing& drawing) {
    glm::dvec3 low = drawing.positions.front();
    glm::dvec3 high = low;
    for (const glm::dvec3& point : drawing.positions) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    return high - low;
}

double fromAxis(const Drawing& drawing, NodeId node, NodeId top) {
    const glm::dvec3 offset = drawing.positions[node] - drawing.positions[top];
    return std::hypot(offset.x, offset.z);
}

/// Preferential attachment: a few huge families and many tiny ones.
Graph lopsidedTree(std::uint32_t nodes, std::uint64_t seed) {
    Random random(seed);
    EdgeVector<Edge> edges{{NodeId{0}, NodeId{1}}};
    for (std::uint32_t node = 2; node < nodes; ++node) {
        const Edge picked = edges[EdgeId{random.below(node - 1)}];
        edges.push_back({random.below(4) == 0 ? picked.target : picked.source, NodeId{node}});
    }
    return numberedGraph(nodes, edges, true);
}

TEST(CirclePacker, NeverOverlapsAndWastesLittle) {
    Random random(3);
    CirclePacker packer;
    for (int round = 0; round < 400; ++round) {
        std::vector<Circle> circles(1 + random.below(round % 8 == 0 ? 300 : 14));
        for (Circle& circle : circles)
            circle.radius = random.below(3) == 0 ? 1 : std::exp(random.unit() * (round % 7));
        const double radius = packer.arrange(circles);
        double squares = 0;
        for (const Circle& a : circles) {
            squares += a.radius * a.radius;
            ASSERT_LE(glm::length(a.centre) + a.radius, radius * (1 + 1e-6));
            for (const Circle& b : std::span(circles.data(), &a - circles.data()))
                ASSERT_GE(glm::distance(a.centre, b.centre), (a.radius + b.radius) * (1 - 1e-6)) << round;
        }
        ASSERT_GT(squares / (radius * radius), 0.27) << round;
    }
}

TEST(Cone, InTheOriginalFormAllChildrenShareOneRing) {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const Graph graph = seed % 2 == 0 ? lopsidedTree(500, seed) : generate("tree", 500, seed);
        const Hierarchy tree = findHierarchy(graph);
        const Drawing drawing =
            layOut(graph, {.name = "cone", .options = {{"arrangement", "ring"}, {"spacing", 0.7}}});
        ASSERT_TRUE(isWellSpaced(drawing)) << seed;
        for (const NodeId node : std::span(tree.order).subspan(1)) {
            const NodeId first = tree.siblings(node).front();
            ASSERT_EQ(drawing.positions[node].y, drawing.positions[first].y);
            ASSERT_NEAR(fromAxis(drawing, node, tree.parent[node]),
                        fromAxis(drawing, first, tree.parent[node]), 1e-6)
                << seed;
        }
    }
}

TEST(Cone, RingsLeanSoThatALadderGrowsOnlyWithItsSize) {
    for (const std::uint32_t family : {2U, 5U}) {
        EdgeVector<Edge> edges;
        for (std::uint32_t node = 1; node <= 1500; ++node)
            edges.push_back({NodeId{(node - 1) / family * family}, NodeId{node}});
        const Drawing drawing =
            layOut(numberedGraph(1501, edges, true), {.name = "cone", .options = {{"arrangement", "ring"}}});
        EXPECT_TRUE(isWellSpaced(drawing));
        EXPECT_LT(extentOf(drawing).x, 5 * 1500);
    }
}

TEST(Cone, SiblingSubtreesStayInSeparateCylinders) {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const Graph graph = seed % 2 == 0 ? lopsidedTree(700, seed) : generate("tree", 700, seed);
        const Hierarchy tree = findHierarchy(graph);
        const Drawing drawing =
            layOut(graph, {.name = "cone", .options = {{"spacing", 0.7}, {"height", 0.25}}});
        ASSERT_TRUE(isWellSpaced(drawing));
        NodeVector<double> reach(graph.nodeCount());
        for (const NodeId node : graph.nodes())
            for (const NodeId top : tree.pathTo(node))
                reach[top] = std::max(reach[top], fromAxis(drawing, node, top) + drawing.radii[node]);
        for (const NodeId node : graph.nodes()) {
            for (const NodeId other : tree.siblings(node)) {
                ASSERT_EQ(drawing.positions[node].y, drawing.positions[other].y);
                ASSERT_TRUE(node == other || fromAxis(drawing, node, other) >= reach[node] + reach[other]);
            }
        }
    }
}

TEST(Cone, ManyLeavesFillADiscUnderATallCone) {
    const glm::dvec3 extent = extentOf(layOut(generate("star", 5001), {"cone"}));
    EXPECT_LT(extent.x, 220);  // One ring would be 3,800 wide.
    EXPECT_GT(extent.y, 0.4 * extent.x);
}

TEST(Cone, ALopsidedTreeIsNeitherASmearNorASpike) {
    const glm::dvec3 extent = extentOf(layOut(lopsidedTree(20'000, 1), {"cone"}));
    EXPECT_GT(extent.y, 0.4 * extent.x);
    EXPECT_LT(extent.y, 2 * extent.x);
}

TEST(Cone, SidewaysGrowsToTheRight) {
    const Drawing drawing =
        layOut(generate("tree", 50), {.name = "cone", .options = {{"orientation", "sideways"}}});
    EXPECT_EQ(coneAxis(drawing.layout), glm::dvec3(1, 0, 0));
    for (const glm::dvec3& point : std::span(drawing.positions).subspan(1))
        EXPECT_GT(point.x, drawing.positions.front().x);
}

TEST(Cone, AChainAMillionDeepKeepsItsNodesApart) {
    const Drawing drawing = layOut(generate("chain", 1'000'000), {"cone"});
    EXPECT_GT(drawing.positions[NodeId{999'998}].y - drawing.positions.back().y, 2 * drawing.radii.back());
}

TEST(Cone, AStarAMillionWideStaysCompact) {
    EXPECT_LT(extentOf(layOut(generate("star", 1'000'000), {"cone"})).x, 3000);
}

TEST(Cone, StopsWhenCancelled) {
    Progress progress;
    progress.cancel();
    EXPECT_THROW(coneTree(findHierarchy(generate("tree", 100)), {}, 1, progress), Cancelled);
}

TEST(ConeTurn, BringsAPathToTheFrontWithoutOverlap) {
    const Graph graph = generate("tree", 400);
    const Hierarchy tree = findHierarchy(graph);
    const Drawing drawing = layOut(graph, {"cone"});
    const glm::dvec3 down(0, -1, 0);
    const NodeId leaf = tree.order.back();
    const ConeTurn turn(tree, drawing, down, {}, anglesToFront(tree, drawing, down, leaf, {0, 0, 1}));
    Drawing turned = drawing;
    for (const NodeId node : graph.nodes())
        turned.positions[node] = turn.carried(node, drawing.positions[node]);

    EXPECT_TRUE(isWellSpaced(turned));
    for (NodeId node = leaf; tree.parent[node] != noNode; node = tree.parent[node]) {
        const glm::dvec3 offset = turned.positions[node] - turned.positions[tree.parent[node]];
        EXPECT_NEAR(offset.z, fromAxis(drawing, node, tree.parent[node]), 1e-6);
    }
}

}  // namespace
}  // namespace orrery::test
