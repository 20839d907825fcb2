// Every layout of the registry on every family of graphs.

#include <gtest/gtest.h>

#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/registry/counterpart.hpp"
#include "layouts3d/registry/option_conditions.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

class Matrix : public testing::TestWithParam<std::tuple<std::size_t, std::size_t>> {
protected:
    const LayoutInfo& layout = layouts()[std::get<0>(GetParam())];
    Graph graph = graphFamilies()[std::get<1>(GetParam())].graph;
    LayoutChoice choice{.name = std::string(layout.name), .seed = 7};
};

TEST_P(Matrix, DrawsEveryNodeApartOrRefusesUpFront) {
    if (layout.refusal(graph)) {
        EXPECT_THROW(layOut(graph, choice), Error);
        return;
    }
    const Drawing drawing = layOut(graph, choice);
    ASSERT_EQ(drawing.positions.size(), graph.nodeCount());
    ASSERT_EQ(drawing.radii.size(), graph.nodeCount());
    EXPECT_TRUE(isWellSpaced(drawing));
    EXPECT_EQ(drawing.layout.name, layout.name);
    const auto isInEffect = [&](const OptionSpec& spec) { return applies(layout.options, spec, {}); };
    EXPECT_EQ(std::ssize(drawing.layout.options), std::ranges::count_if(layout.options, isInEffect));

    const Drawing again = layOut(graph, choice);
    EXPECT_EQ(again.positions, drawing.positions);
    EXPECT_EQ(again.bends.points, drawing.bends.points);
}

TEST(Registry, RowsSayWhetherTheSeedAndTheFocusCount) {
    const Graph graph = generate("random", 40);
    const Hierarchy hierarchy = findHierarchy(graph);
    for (const LayoutInfo& layout : layouts()) {
        const auto positions = [&](std::uint64_t seed, NodeId focus) {
            Progress unwatched;
            return layOut(graph, hierarchy, {std::string(layout.name), seed}, unwatched, focus).positions;
        };
        const auto plain = positions(1, noNode);
        EXPECT_EQ(positions(2, noNode) != plain || positions(3, noNode) != plain, layout.usesSeed)
            << layout.name;
        EXPECT_EQ(positions(1, hierarchy.order.back()) != plain, layout.usesFocus) << layout.name;
    }
}

TEST(Registry, EachCounterpartHasTheOtherNumberOfDimensions) {
    for (const LayoutInfo& layout : layouts()) {
        const bool flat = layout.dimensions == 2;
        const LayoutChoice other = counterpartOf({std::string(layout.name)}, flat);
        EXPECT_EQ(isFlat(layOut(generate("random", 30), other)), !flat) << layout.name;
    }
}

TEST(Registry, TraitsFollowTheOptionsAndSurviveBadOnes) {
    EXPECT_EQ(traitsOf({"cone", 1, {{"orientation", "sideways"}}}).coneAxis, glm::dvec3(1, 0, 0));
    EXPECT_EQ(traitsOf({"tidy", 1, {{"orientation", 7.0}}}).stance, Stance::Downward);
    EXPECT_EQ(traitsOf({"layered3d"}).planes, Planes::NodeLayers);
    EXPECT_EQ(traitsOf({"layered3d", 1, {{"shape", "cone"}}}).planes, Planes::None);
    EXPECT_EQ(traitsOf({"another program's"}).stance, Stance::Free);
}

std::string cellName(const testing::TestParamInfo<Matrix::ParamType>& cell) {
    std::string name(layouts()[std::get<0>(cell.param)].name);
    std::ranges::replace(name, '-', '_');
    return name.append("_on_").append(graphFamilies()[std::get<1>(cell.param)].name);
}

INSTANTIATE_TEST_SUITE_P(Registry, Matrix,
                         testing::Combine(testing::Range<std::size_t>(0, layouts().size()),
                                          testing::Range<std::size_t>(0, graphFamilies().size())),
                         cellName);

}  // namespace
}  // namespace orrery::test
