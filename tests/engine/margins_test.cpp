#include "engine/scene/margins.hpp"

#include <gtest/gtest.h>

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

}  // namespace
}  // namespace orrery::test
