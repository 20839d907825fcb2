#include <set>

#include <gmock/gmock.h>

#include "layouts3d/drawing/general_metrics.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/orthogonal/support.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

std::string faultOf(const Graph& graph, const GridDrawing& grid) {
    return findOrthogonalFault(graph, toDrawing(graph, grid)).value_or(OrthogonalFault{"valid"}).message;
}

TEST(OrthogonalMetrics, CountGridPointsTrueBendsAndSteps) {
    const Graph graph = graphOf(3, {{0, 1}, {1, 2}});
    const GridDrawing grid{{pointBox({-1, 0, 0}), {{3, 2, 0}, {4, 2, 1}}, pointBox({4, 2, 3})},
                           {{{-1, 0, 0}, {1, 0, 0}, {3, 0, 0}, {3, 2, 0}}, {{4, 2, 1}, {4, 2, 3}}}};
    const Drawing drawing = toDrawing(graph, grid);
    EXPECT_TRUE(isValidOrthogonal(graph, drawing));
    const OrthogonalMetrics metrics = measured(graph, drawing);
    EXPECT_EQ(metrics.low, GridPoint(-1, 0, 0));
    EXPECT_EQ(metrics.sides, GridPoint(6, 3, 4));
    EXPECT_EQ(metrics.volume, 72);
    EXPECT_THAT(metrics.bends.ofEdge, testing::ElementsAre(1, 0));
    EXPECT_THAT(metrics.lengths.ofEdge, testing::ElementsAre(6, 2));
    EXPECT_EQ(metrics.lengths.mean(), 4);
    EXPECT_EQ(measureGeneral(graph, drawing).totalEdgeLength, 8);
}

TEST(OrthogonalMetrics, DoNotApplyToAConeTreeAndAreZeroForNothing) {
    const Graph tree = generate("tree", 30);
    EXPECT_FALSE(measureOrthogonal(tree, layOut(tree, {"cone"})));
    EXPECT_EQ(measured({}, {}).volume, 0);
}

TEST(GeneralMetrics, MeasureAnyDrawing) {
    const Drawing drawing{.positions = {{0, 0, 0}, {3, 4, 0}, {3, 4, 1}}, .radii = {1, 0.5, 2}};
    const GeneralMetrics metrics = measureGeneral(graphOf(3, {{0, 1}, {1, 2}}), drawing);
    EXPECT_EQ(metrics.extentInSmallestRadii, 8);
    EXPECT_EQ(metrics.meanEdgeLength, 3);
    EXPECT_EQ(metrics.maxEdgeLength, 5);
}

TEST(OrthogonalFaults, NameTheCulpritsAndThePlace) {
    const GridBox a = pointBox({0, 0, 0});
    const GridBox b = pointBox({2, 0, 0});
    const Route straight{a.low, b.low};
    const Graph edge = graphOf(2, {{0, 1}});
    EXPECT_EQ(faultOf(edge, {{a, pointBox({1, 1, 0})}, {{a.low, {1, 1, 0}}}}),
              "edge '0'-'1' is not parallel to an axis at (1, 1, 0)");
    EXPECT_EQ(faultOf(edge, {{a, {{3, 0, 0}, {4, 0, 0}}}, {straight}}),
              "edge '0'-'1' misses its target at (2, 0, 0)");
    EXPECT_EQ(faultOf(edge, {{a, b}, {{a.low, {3, 0, 0}, b.low}}}),
              "edge '0'-'1' meets node '1' at (2, 0, 0)");
    EXPECT_EQ(faultOf(graphOf(2, {}), {{a, a}, {}}), "node '0' meets node '1' at (0, 0, 0)");
    EXPECT_EQ(faultOf(graphOf(1, {{0, 0}}), {{a}, {{a.low, a.low}}}),
              "edge '0'-'0' has no length at (0, 0, 0)");
    EXPECT_EQ(faultOf(graphOf(1, {{0, 0}}), {{a}, {{a.low, {1, 0, 0}, a.low}}}),
              "edge '0'-'0' meets itself at (0, 0, 0)");
    EXPECT_EQ(faultOf(graphOf(4, {{0, 1}, {2, 3}}), {{a, b, pointBox({1, -1, 0}), pointBox({1, 1, 0})},
                                                     {straight, {{1, -1, 0}, {1, 1, 0}}}}),
              "edge '0'-'1' meets edge '2'-'3' at (1, 0, 0)");
    EXPECT_EQ(faultOf(graphOf(2, {{0, 1}, {1, 0}}),
                      {{a, pointBox({0, 0, 1})}, {{a.low, {0, 0, 1}}, {{0, 0, 1}, a.low}}}),
              "edge '0'-'1' meets edge '1'-'0' at (0, 0, 0)");
}

/// Whether two edges, with ends of their own, share a grid point; by listing the points.
bool sharesAPoint(const GridDrawing& grid) {
    std::multiset<std::array<int, 3>> points;
    for (const Route& route : grid.routes) {
        GridPoint at = route.front();
        points.insert({at.x, at.y, at.z});
        for (const GridPoint corner : route) {
            while (at != corner) {
                at += heading(at, corner).step();
                points.insert({at.x, at.y, at.z});
            }
        }
    }
    return std::ranges::adjacent_find(points) != points.end();
}

TEST(OrthogonalFaults, AgreeWithAListOfAllPoints) {
    const Graph graph = graphOf(4, {{0, 1}, {2, 3}});
    Random random(1);
    std::array<int, 2> outcomes{};
    for (int trial = 0; trial < 3000; ++trial) {
        GridDrawing grid;
        for (int edge = 0; edge < 2; ++edge) {
            Route route{GridPoint(static_cast<int>(random.below(3)))};
            for (int segment = 0; segment < 4; ++segment)
                route.push_back(route.back() + directions[random.below(6)].step() * (1 + trial % 3));
            grid.nodes.push_back(pointBox(route.front()));
            grid.nodes.push_back(pointBox(route.back()));
            grid.routes.push_back(route);
        }
        const bool shared = sharesAPoint(grid);
        ++outcomes[shared ? 1 : 0];
        ASSERT_EQ(faultOf(graph, grid) != "valid", shared) << "trial " << trial;
    }
    EXPECT_THAT(outcomes, testing::Each(testing::Gt(100)));
}

}  // namespace
}  // namespace orrery::test
