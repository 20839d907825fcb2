// What is chosen for the user: a layout, its counterpart, a region to magnify, places for components.

#include <gtest/gtest.h>

#include "layouts3d/drawing/magnify.hpp"
#include "layouts3d/drawing/packing.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/registry/counterpart.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/support/spacing.hpp"
#include "tests/viewpoint/drawings.hpp"

namespace orrery::test {
namespace {

TEST(Automatic, ChoosesByTheGraphsShape) {
    for (const auto& [family, nodes, layout] :
         std::initializer_list<std::tuple<const char*, int, const char*>>{{"tree", 3000, "cone"},
                                                                          {"tree", 5000, "landscape"},
                                                                          {"chain", 50, "cone"},
                                                                          {"dag", 60, "layered"},
                                                                          {"dag", 2000, "stress"},
                                                                          {"cycle", 50, "stress"},
                                                                          {"grid", 2500, "stress"},
                                                                          {"complete", 9, "stress"},
                                                                          {"scale-free", 2000, "spring"},
                                                                          {"grid", 60'000, "spring"}})
        EXPECT_EQ(resolveChoice({}, generate(family, nodes)).name, layout) << family << ' ' << nodes;
    EXPECT_EQ(resolveChoice({}, graphOf(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}})).name, "stress");
}

TEST(Counterpart, IsFlatForEveryLayoutInSpaceAndTheReverse) {
    const Graph graph = generate("random", 12);
    for (const LayoutInfo& layout : layouts()) {
        const LayoutChoice other =
            counterpartOf(resolveChoice({std::string(layout.name), 5}, graph), layout.dimensions == 2);
        EXPECT_EQ(isFlat(layOut(graph, other)), layout.dimensions == 3) << layout.name;
        EXPECT_EQ(other.seed, 5);
    }
    const LayoutChoice tidy =
        counterpartOf({"cone", 1, {{"orientation", "sideways"}, {"spacing", 2.0}}}, false);
    EXPECT_EQ(tidy, (LayoutChoice{"tidy", 1, {{"orientation", "sideways"}}}));
}

TEST(Magnify, EnlargesTheCrowdAndKeepsEveryOrder) {
    Drawing drawing = scatteredDrawing(100, {100, 100, 0}, 4);
    for (const NodeId node : IdRange<NodeId>(40))
        drawing.positions[node] = drawing.positions[node] / 20.0 + glm::dvec3(62, 22, 0);
    const auto& before = drawing.positions;
    const auto after = withDensestMagnified(drawing).positions;
    EXPECT_NEAR(glm::distance(after[NodeId{0}], after[NodeId{1}]),
                3 * glm::distance(before[NodeId{0}], before[NodeId{1}]), 1e-9);
    for (const NodeId a : before.ids())
        for (const NodeId b : before.ids())
            ASSERT_EQ(glm::lessThan(before[a], before[b]), glm::lessThan(after[a], after[b]));
}

TEST(Magnify, KeepsAGridDrawingValid) {
    const Graph graph = generate("scale-free", 40);
    const Drawing drawing = withDensestMagnified(layOut(graph, {.name = "orthogonal2d"}));
    Progress progress;
    const Survey survey = surveyDrawing(graph, drawing, {.view = false}, progress);
    EXPECT_EQ(survey.fault.value_or(OrthogonalFault()).message, "");
    EXPECT_TRUE(isWellSpaced(drawing));
}

TEST(Packing, NoRectanglesOverlapAndLittleIsWasted) {
    Random random(6);
    std::vector<glm::dvec2> sizes{{40, 55}};
    while (sizes.size() < 300) sizes.emplace_back(1 + random.below(9), 1 + random.below(9));
    const std::vector<glm::dvec2> corners = packRectangles(sizes);
    glm::dvec2 block(0);
    double area = 0;
    for (std::size_t a = 0; a < sizes.size(); ++a) {
        block = glm::max(block, glm::abs(corners[a]) + sizes[a]);
        area += sizes[a].x * sizes[a].y;
        for (std::size_t b = 0; b < a; ++b) {
            const glm::dvec2 shared =
                glm::min(glm::abs(corners[a]) + sizes[a], glm::abs(corners[b]) + sizes[b]) -
                glm::max(glm::abs(corners[a]), glm::abs(corners[b]));
            ASSERT_LE(std::min(shared.x, shared.y), 0);
        }
    }
    EXPECT_LT(block.x * block.y, 1.8 * area);
}

}  // namespace
}  // namespace orrery::test
