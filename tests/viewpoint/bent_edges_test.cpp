#include <gtest/gtest.h>

#include "layouts3d/viewpoint/clutter.hpp"
#include "layouts3d/viewpoint/viewpoint.hpp"
#include "tests/viewpoint/drawings.hpp"

namespace orrery::test {
namespace {

/// An edge bent like ∩, and `depth` behind it one like ∪. Seen along z, their level pieces share a line.
Drawing twoArches(double depth) {
    Drawing drawing = drawingAt({{0, -2, 0}, {6, -2, 0}, {1, 2, depth}, {5, 2, depth}});
    drawing.bends.append(std::vector<glm::dvec3>{{0, 0, 0}, {6, 0, 0}});
    drawing.bends.append(std::vector<glm::dvec3>{{1, 0, depth}, {5, 0, depth}});
    return drawing;
}

TEST(BentEdges, LieAlongOneAnotherOnlyInSomeViews) {
    const Graph graph = graphOf(4, {{0, 1}, {2, 3}});
    const auto alongside = [&](double depth, glm::dvec3 direction) {
        const Drawing drawing = twoArches(depth);
        return findClutter(sampleExhibit({graph, drawing}, 10, 10).seenAlong(direction)).edgesAlongEdges;
    };
    EXPECT_EQ(alongside(3, {0, 0, -1}).count, 1);
    EXPECT_NEAR(alongside(3, {0, 0, -1}).depth, 1, 1e-3);
    EXPECT_EQ(alongside(3, glm::normalize(glm::dvec3(0, -0.2, -1))).count, 0);
    EXPECT_EQ(alongside(0, {0, 0, -1}).count, 0) << "edges that run together in space do so by design";
}

TEST(BentEdges, CountAgainstAViewUnderEveryMeasure) {
    const Graph graph = graphOf(4, {{0, 1}, {2, 3}});
    const Drawing drawing = twoArches(3);
    const std::vector<glm::dvec3> directions{{0, 0, -1}, {0, 0.05, -1}};
    for (std::size_t measure = 0; measure < viewMeasureNames.size(); ++measure) {
        Progress progress;
        const std::vector<double> scores =
            scoreDirections({graph, drawing}, {static_cast<ViewMeasure>(measure)}, directions, progress);
        EXPECT_LT(scores[0] + 0.02, scores[1]) << viewMeasureNames.at(measure);
    }
}

}  // namespace
}  // namespace orrery::test
