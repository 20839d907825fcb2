#include "layouts3d/metrics/survey.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "layouts3d/registry/registry.hpp"
#include "tests/viewpoint/drawings.hpp"

namespace orrery::test {
namespace {

Survey surveyOf(const Graph& graph, const Drawing& drawing, const SurveyOptions& options = {}) {
    Progress progress;
    return surveyDrawing(graph, drawing, options, progress);
}

double valueOf(const Survey& survey, Metric metric) {
    return survey[metric].value_or(Reading{NAN}).value;
}

TEST(Survey, GivesTheValuesWorkedOutByHandForABentPath) {
    const Survey survey = surveyOf(generate("chain", 3), drawingAt({{0.5, 0, 1}, {3.5, 0, 1}, {3.5, 4, 1}}));
    // The ratios of distance to hops are 3, 4 and 2.5.
    EXPECT_NEAR(valueOf(survey, Metric::Stress), 1 - 9.5 * 9.5 / (3 * 31.25), 1e-12);
    EXPECT_EQ(valueOf(survey, Metric::Neighbourhood), 1);
    EXPECT_NEAR(valueOf(survey, Metric::VertexDistribution), 3.5 * 3.5 * (1.0 / 9 + 1.0 / 16 + 1.0 / 25),
                1e-12);
    EXPECT_NEAR(valueOf(survey, Metric::EdgeLengthSpread), 0.5 / 3.5, 1e-12);
    EXPECT_NEAR(valueOf(survey, Metric::AngularResolution), 90, 1e-9);
    EXPECT_FALSE(survey[Metric::Volume] || survey[Metric::Area] || survey[Metric::Bends]);
}

TEST(Survey, MarksWhatIsSampled) {
    for (const std::uint32_t nodes : {1000, 1001}) {
        const Survey survey =
            surveyOf(generate("tree", nodes), scatteredDrawing(nodes, glm::dvec3(50), 1), {.view = false});
        EXPECT_EQ(survey[Metric::Stress].value_or(Reading()).estimated, nodes > 1000);
    }
}

TEST(Survey, GivesEachKindOfDrawingItsOwnMeasures) {
    const Graph graph = generate("complete", 6);
    const Survey grid = surveyOf(graph, layOut(graph, {.name = "three-bends"}), {.compacted = true});
    EXPECT_LT(valueOf(grid, Metric::CompactedVolume), valueOf(grid, Metric::Volume));
    EXPECT_FALSE(grid[Metric::Stress] || grid[Metric::Crossings] || grid.fault);

    const Survey flat = surveyOf(graph, layOut(graph, {.name = "orthogonal2d"}), {.compacted = true});
    EXPECT_GE(valueOf(flat, Metric::Crossings), 3);
    EXPECT_FALSE(flat.fault) << "edges of a flat drawing may cross";
    EXPECT_FALSE(surveyOf(graph, layOut(graph, {.name = "hyperbolic"}))[Metric::Stress]);
}

TEST(Survey, FindsWhereAnotherProgramsGridDrawingIsNotValid) {
    const Survey survey =
        surveyOf(graphOf(4, {{0, 1}, {2, 3}}), drawingAt({{0, 1, 0}, {2, 1, 0}, {1, 0, 0}, {1, 2, 0}}));
    EXPECT_EQ(survey.fault.value_or(OrthogonalFault()).place, glm::dvec3(1, 1, 0));
}

}  // namespace
}  // namespace orrery::test
