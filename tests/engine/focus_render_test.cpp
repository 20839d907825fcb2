// What a selection and a cut do to the picture.

#include "tests/engine/rendering.hpp"

namespace orrery::test {
namespace {

/// A red node with an edge to the right and one from the left, behind a wall of `side` × `side` green nodes.
Document behindAWall(std::uint32_t side) {
    NodeVector<glm::dvec3> places{{0, 0, 0}, {24, 0, 0}, {-24, 0, 0}};
    for (std::uint32_t at = 0; at < side * side; ++at)
        places.push_back({glm::dvec2(glm::ivec2(at % side, at / side) - static_cast<int>(side / 2)), 10.5});
    Graph graph = graphOf(static_cast<std::uint32_t>(places.size()), {{0, 1}, {2, 0}});
    graph.directed = true;
    return placed(std::move(graph), places);
}

TEST_F(Render, TheSelectionAndItsEdgesShowThroughWhatStandsInFront) {
    // The larger wall is summed.
    for (const std::uint32_t side : {50U, 70U}) {
        const Camera camera{.distance = 70};
        SceneSettings settings{.style = {.labels = false, .legend = false}};
        const auto plain = sceneOf(behindAWall(side), settings);
        const Picture before = still(plain, camera);
        EXPECT_LT(before.at(200, 150).r, before.at(200, 150).g);
        settings.selection = NodeId{0};
        const Picture after = still(changed(*plain, settings), camera);
        EXPECT_GT(after.at(200, 150).r, after.at(200, 150).g + 100);
        EXPECT_LT(after.at(200, 100).g, before.at(200, 100).g / 2);
        EXPECT_TRUE(isDrawn(after.at(200, 100)));
        EXPECT_GT(after.at(260, 150).r, after.at(260, 150).b + 100);
        EXPECT_GT(after.at(140, 150).b, after.at(140, 150).r + 70);
    }
}

TEST_F(Render, TheContextRecedesGradually) {
    SceneSettings settings{.style = {.labels = false, .legend = false}};
    const auto plain = sceneOf(behindAWall(70), settings);
    settings.selection = NodeId{0};
    Transition transition(changed(*plain, settings));
    std::vector<int> greens;
    for (const double share : {0.0, 0.3, 0.6, 1.0}) {
        transition.shiftFocusFrom(plain, share);
        greens.push_back(takeStill(viewer, {transition, {.distance = 400}, size}).at(200, 130).g);
    }
    EXPECT_EQ(greens.front(), still(plain, Camera{.distance = 400}).at(200, 130).g);
    for (std::size_t at = 1; at < greens.size(); ++at) EXPECT_LT(greens[at], greens[at - 1] - 10);
}

TEST_F(Render, ACutTakesAwayTheNearSideButNotTheSelection) {
    SceneSettings settings{.layout = {.layout = "three-bends"}, .style = bare};
    const auto whole = sceneOf(generate("cycle", 12), settings);
    const Camera camera = wholeView(*whole, {.yaw = 0.2, .pitch = 0.2}, 4.0 / 3);
    const auto drawnWith = [&](Cut cut, double share) {
        settings.style.cut = cut;
        settings.style.cutAt = share;
        still(changed(*whole, settings), camera);
        return viewer.pane().projectedNodes().size();
    };
    EXPECT_EQ(drawnWith(Cut::View, 0), 12);
    EXPECT_EQ(drawnWith(Cut::View, 1), 0);
    EXPECT_EQ(drawnWith(Cut::Z, 0.5), 6);
    for (const ProjectedNode& projected : viewer.pane().projectedNodes())
        EXPECT_LT(whole->visible->drawing->positions[projected.node].z, boundsOf(*whole).centre.z);
    EXPECT_GT(changedPixels(still(changed(*whole, settings), camera), still(whole, camera)), 500);
    settings.selection = NodeId{3};
    EXPECT_EQ(drawnWith(Cut::View, 1), 3);
}

TEST_F(Render, ArrowheadsShowOnSmallNodes) {
    Graph graph = graphOf(2, {{0, 1}});
    graph.directed = true;
    const auto scene = sceneOf(placed(std::move(graph), {{-40, 0, 0}, {40, 0, 0}}), {.style = bare});
    EXPECT_GT(effectOf(scene, &Style::arrows, Camera{.distance = 200}), 15);
}

TEST_F(Render, TheLastSelectionsEdgesKeepTheirColourAsTheyBeginToFade) {
    SceneSettings settings{.layout = {.layout = "three-bends"}, .style = bare};
    settings.selection = NodeId{0};
    const auto before = sceneOf(generate("cycle", 12), settings);
    settings.selection = NodeId{6};
    Transition transition(changed(*before, settings));
    transition.shiftFocusFrom(before, 0.05);
    const Camera camera = openingView(*before, 4.0 / 3);
    const auto orangeIn = [](const Picture& picture) {
        return std::ranges::count_if(picture.pixels,
                                     [](Color pixel) { return pixel.r > 150 && pixel.r > pixel.b + 60; });
    };
    const auto lit = orangeIn(still(before, camera));
    EXPECT_GT(lit, 20);
    EXPECT_GT(orangeIn(takeStill(viewer, {transition, camera, size})), lit / 2);
}

}  // namespace
}  // namespace orrery::test
