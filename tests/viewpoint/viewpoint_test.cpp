#include "layouts3d/viewpoint/viewpoint.hpp"

#include <glm/gtc/quaternion.hpp>
#include <gtest/gtest.h>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/viewpoint/clear_sight.hpp"
#include "layouts3d/viewpoint/clutter.hpp"
#include "layouts3d/viewpoint/plane_grid.hpp"
#include "layouts3d/viewpoint/separation.hpp"
#include "tests/viewpoint/drawings.hpp"

namespace orrery::test {
namespace {

std::vector<Viewpoint> viewsOf(const Graph& graph, const Drawing& drawing,
                               ViewMeasure measure = ViewMeasure::Balanced) {
    Progress progress;
    return findViewpoints({graph, drawing}, {measure, stanceOf(drawing)}, progress);
}

class EveryMeasure : public testing::TestWithParam<std::size_t> {
protected:
    ViewMeasure measure = static_cast<ViewMeasure>(GetParam());
};

TEST_P(EveryMeasure, SeesAFlatDrawingFaceOnHoweverItLies) {
    const Graph graph = generate("random", 40);
    Drawing drawing = scatteredDrawing(40, {9, 4, 0}, 3);
    EXPECT_EQ(viewsOf(graph, drawing, measure).front().direction, glm::dvec3(0, 0, -1));
    const glm::dquat tilt = glm::angleAxis(1.1, glm::normalize(glm::dvec3(1, 2, 0.5)));
    for (glm::dvec3& place : drawing.positions) place = tilt * place + 1e4;
    const Viewpoint view = viewsOf(graph, drawing, measure).front();
    EXPECT_GT(std::abs(glm::dot(view.direction, tilt * glm::dvec3(0, 0, 1))), 0.9999);
    EXPECT_LT(std::abs(glm::dot(view.up, tilt * glm::dvec3(1, 0, 0))), 0.3) << "its long side lies level";
}

TEST_P(EveryMeasure, NeverSeesACubicLatticeAlongAnAxis) {
    for (const std::uint32_t side : {3, 5}) {
        const glm::dvec3 direction = glm::abs(
            viewsOf(generate("cube", side * side * side), latticeDrawing(side), measure).front().direction);
        EXPECT_LT(std::max({direction.x, direction.y, direction.z}), std::cos(glm::radians(5.0))) << side;
    }
}

TEST_P(EveryMeasure, IsAmongTheBestHundredthOfRandomDirections) {
    const Graph graph = generate("random", 40);
    const Drawing drawing = layOut(graph, {.name = "stress"});
    const Viewpoint best = viewsOf(graph, drawing, measure).front();
    std::vector<glm::dvec3> directions{best.direction};
    for (const glm::dvec3& point : scatteredDrawing(2000, glm::dvec3(2), 9).positions)
        if (glm::length(point - 1.0) < 1) directions.push_back(point - 1.0);
    Progress progress;
    const std::vector<double> scores = scoreDirections({graph, drawing}, {measure}, directions, progress);
    EXPECT_NEAR(scores.front(), best.score, 1e-4 * std::abs(best.score));
    EXPECT_LE(std::ranges::count_if(scores, [&](double score) { return score > scores.front(); }),
              std::ssize(scores) / 100);
}

INSTANTIATE_TEST_SUITE_P(Viewpoint, EveryMeasure, testing::Range<std::size_t>(0, viewMeasureNames.size()),
                         [](const auto& test) { return std::string(viewMeasureNames.at(test.param)); });

TEST(Viewpoint, GivesDistinctViewsThatDoNotDependOnTheThreads) {
    const Graph graph = generate("scale-free", 80);
    const Drawing drawing = scatteredDrawing(80, {9, 7, 5}, 1);
    const std::vector<Viewpoint> views = viewsOf(graph, drawing);
    ASSERT_GE(views.size(), 3);
    for (std::size_t at = 1; at < views.size(); ++at) {
        EXPECT_LE(views[at].score, views[at - 1].score);
        EXPECT_LT(std::abs(glm::dot(views[at].direction, views[at - 1].direction)), 0.91);
        EXPECT_NEAR(glm::dot(views[at].direction, views[at].up), 0, 1e-6);
    }
    const ThreadLimit oneThread(1);
    EXPECT_EQ(viewsOf(graph, drawing).front().direction, views.front().direction);
}

TEST(Viewpoint, KeepsAHierarchyUprightAndSeesItFromAbove) {
    for (const char* family : {"tree", "chain"}) {
        const Graph graph = generate(family, 200);
        const Viewpoint view = viewsOf(graph, layOut(graph, {.name = "cone"})).front();
        EXPECT_NEAR(glm::cross(view.direction, view.up).y, 0, 1e-9);
        EXPECT_GT(view.up.y, 0.8);
        EXPECT_LT(view.direction.y, -0.15);
    }
}

TEST(Viewpoint, TakesGraphsWithNothingToSee) {
    for (const NamedGraph& named : graphFamilies()) {
        const Drawing together =
            drawingAt(NodeVector<glm::dvec3>(named.graph.nodeCount(), glm::dvec3(1, 2, 3)));
        const Viewpoint view = viewsOf(named.graph, together).front();
        EXPECT_NEAR(glm::length(glm::cross(view.direction, view.up)), 1, 1e-6) << named.name;
        EXPECT_TRUE(std::isfinite(view.score)) << named.name;
    }
}

TEST(Separation, IsTheAngleAndTheGapOfAKnownPair) {
    const Graph graph = graphOf(3, {{0, 1}});
    const Drawing drawing = drawingAt({{-1, 0, 0}, {1, 0, 0}, {0, 0, 1}}, 0.001F);
    const glm::dvec3 direction(0, -std::sin(0.2), -std::cos(0.2));
    const Specimen seen = sampleExhibit({graph, drawing}, 10, 10).seenAlong(direction);
    EXPECT_NEAR(rotationalSeparation(seen), glm::degrees(0.2), 1e-3);
    EXPECT_NEAR(observedSeparation(seen), std::sin(0.2) / std::sqrt(1.25), 1e-5);
}

TEST(Clutter, AgreesWithComparingAllPairs) {
    const Graph graph = generate("random", 120);
    const Specimen seen =
        sampleExhibit({graph, scatteredDrawing(120, glm::dvec3(6), 5)}, 1000, 1000).seenAlong({0.6, 0, -0.8});
    Clutter expected;
    float nearest = 9;
    for (const Specimen::Segment& segment : seen.segments) {
        for (const Specimen::Segment& other : std::span(seen.segments.data(), &segment))
            expected.crossings += findClutter({.segments = {segment, other}}).crossings;
        for (const Specimen::Node& node : seen.nodes) {
            const float gap = endsAt(segment, node.place)
                                  ? 9
                                  : distanceToSegment<glm::vec2>(node.place, segment.from, segment.to);
            expected.nodesOnEdges.count += gap < node.radius ? 1 : 0;
            nearest = std::min(nearest, gap);
        }
    }
    EXPECT_GT(expected.crossings, 1000);
    EXPECT_EQ(findClutter(seen).crossings, expected.crossings);
    EXPECT_EQ(findClutter(seen).nodesOnEdges.count, expected.nodesOnEdges.count);
    EXPECT_FLOAT_EQ(static_cast<float>(observedSeparation(seen)), nearest);
}

TEST(Clutter, CountsTheOneCrossingOfASquareWithItsDiagonals) {
    const ViewCounts counts = countInView(
        {generate("complete", 4), drawingAt({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}})}, {0, 0, -1});
    EXPECT_EQ(std::tuple(counts.crossings, counts.occlusions, counts.estimated), std::tuple(1, 0, false));
}

TEST(ClearSight, TurnsOnlyIfSomethingIsInTheWay) {
    const Graph graph = graphOf(2, {});
    const Drawing drawing = drawingAt({{0, 0, 0}, {0, 0, 3}}, 0.5F);
    EXPECT_EQ(clearDirectionTo({graph, drawing}, NodeId{0}, 10, {1, 0, 0}), glm::dvec3(1, 0, 0));
    const glm::dvec3 clear = clearDirectionTo({graph, drawing}, NodeId{0}, 10, {0, 0, -1});
    EXPECT_GT(3 * glm::length(glm::dvec2(clear)), 1);
    EXPECT_LT(clear.z, -0.7);
}

}  // namespace
}  // namespace orrery::test
