#include "engine/scene/margins.hpp"

#include <gtest/gtest.h>

#include "engine/labels/label_positions.hpp"
#include "engine/labels/names.hpp"
#include "engine/render/card_placement.hpp"
#include "engine/render/legend_card.hpp"
#include "tests/engine/annotated.hpp"

namespace orrery::test {
namespace {

TEST(Margins, KeepADrawingClearOfTheLegendAndTheToolbar) {
    std::string nodes;
    for (int at = 0; at < 48; ++at)
        nodes += fmt::format(R"({}{{"id": "{}", "x": {}, "y": {}, "kind": "A rather long kind {}"}})",
                             at == 0 ? "" : ",", at, at % 8, at / 8, at % 5);
    const auto scene = sceneOfText(fmt::format(R"({{"nodes": [{}], "links": []}})", nodes), "a.json",
                                   {.style = {.colorBy = Measure::named("kind")}});
    const Transition transition(scene);
    std::string svg;
    SvgCanvas canvas(svg, {transition, {}, pictureSize});
    const Rect card = drawLegend(canvas, scene->legend(), themeOf(ThemeName::Dark)).value_or(Rect());
    const Rect estimate = legendArea(*scene, pictureSize).value_or(Rect());
    EXPECT_GT(card.high.x, 100);
    EXPECT_NEAR(estimate.high.x, card.high.x + 8, 14);
    EXPECT_NEAR(estimate.high.y, card.high.y, 1);

    const DrawList drawList = drawListOf(scene, openingView(*scene, {4.0 / 3, pictureSize.y, 90}));
    ASSERT_EQ(drawList.projectedNodes.size(), 48);
    float lowest = 0;
    for (const ProjectedNode& node : drawList.projectedNodes) {
        EXPECT_FALSE(card.grown(glm::vec2(node.place.radius)).contains(node.place.pixel));
        EXPECT_GT(node.place.pixel.y - node.place.radius, 90);
        lowest = std::max(lowest, node.place.pixel.y);
    }
    EXPECT_GT(lowest, 500) << "it still fills the picture";
}

TEST(Margins, LeaveRoomForTheNamesOfATreesTips) {
    std::string tree = "a_tip_with_a_long_name_0";
    for (int tip = 1; tip < 12; ++tip) tree = fmt::format("({},a_tip_with_a_long_name_{})", tree, tip);
    const auto scene = sceneOfText(tree + ";", "a.nwk",
                                   {.layout = {.layout = "tidy", .options = {{"orientation", "sideways"}}}});
    Annotated picture(scene);
    picture.drawOpeningView();
    EXPECT_EQ(picture.labels().size(), 12);
    for (const PlacedLabel& label : picture.labels()) EXPECT_EQ(label.position.side, Side::Right);
}

TEST(Margins, FitBallsToAnyPartOfThePicture) {
    const std::vector<Ball> balls{{{-3, -1, 0}, 0}, {{3, 1, 1}, 0}, {{0, 0.5, -2}, 0}};
    const Projection projection(framedBetween({}, balls, 4.0 / 3, {-0.25, -1}, {0.75, 0.5}), pictureSize);
    EXPECT_NEAR(projection.toPixel(projection.toView(balls[0].centre)).x, 300, 1e-6);
    EXPECT_NEAR(projection.toPixel(projection.toView(balls[1].centre)).x, 700, 1e-6);
}

TEST(Margins, LeaveRoomUnderARowOfLeavesWhichDoNotRepeatTheirParentsName) {
    std::string table = "id,parent\nlife,\nApis,life\nrest,life\n";
    for (int at = 0; at < 1200; ++at) table += fmt::format("other{},rest\n", at);
    for (const char* species : {"Apis cerana", "Apis mellifera"}) {
        table += fmt::format("{},Apis\n", species);
        for (const char letter : std::string_view("abcdef"))
            table += fmt::format("{0} variety {1},{0}\n", species, letter);
    }
    SceneSettings settings{.layout = {.layout = "tidy"}};
    const auto whole = sceneOfText(table, "bees.csv", settings);
    settings.selection = whole->laidOut->dataset->withId("Apis");
    const auto scene = changed(*whole, settings);
    const PictureFormat format{4.0 / 3, pictureSize.y};
    const DrawList drawList =
        drawListOf(scene, nodeView(*scene, settings.selection, openingView(*scene, format), format));
    for (const ProjectedNode& node : drawList.projectedNodes)
        EXPECT_LT(scene->highlight.keeps(node.node) ? node.place.pixel.y : 0, pictureSize.y - 78);
    Annotated picture(scene);
    picture.draw(drawList);
    EXPECT_EQ(picture.count("Apis cerana"), 1);
    for (const char letter : std::string_view("abcdef"))
        EXPECT_EQ(picture.count(fmt::format("… variety {}", letter)), 2);
    EXPECT_EQ(withoutPrefix("Pantheon", "Pan"), "Pantheon");
    EXPECT_EQ(withoutPrefix("src/main.c", "src"), "…/main.c");
}

TEST(Margins, ANameThatBelongsBelowItsNodeMayHangInASecondRow) {
    const LabelCandidate leaf{.centre = {100, 100}, .radius = 5, .preferred = Side::Below};
    const LabelPosition second = leaderPositions(leaf).back();
    const Rect rect = rectAt(leaf, second, {60, 12}, 1);
    EXPECT_GT(rect.low.y, rectAt(leaf, {Side::Below}, {60, 12}, 1).high.y + 4);
    EXPECT_EQ(leaderLine(leaf, rect, 1).second, glm::vec2(100, rect.low.y - 1));
    EXPECT_LT(costOf(leaf, second), costOf(leaf, leaderPositions(leaf).front()));
    EXPECT_EQ(std::ranges::count(leaderPositions({}), Side::Below, &LabelPosition::side), 0);
}

TEST(Margins, ACardIsLiftedOverThoseThatItMeets) {
    const std::vector<Rect> taken{{{0, 80}, {50, 100}}, {{0, 60}, {50, 75}}, {{90, 10}, {99, 100}}};
    EXPECT_EQ(liftedClearOf(taken, {{10, 85}, {40, 95}}, 2, 50).high, glm::vec2(40, 58));
    EXPECT_EQ(liftedClearOf(taken, {{80, 85}, {95, 95}}, 2, 50).high, glm::vec2(95, 95));
}

}  // namespace
}  // namespace orrery::test
