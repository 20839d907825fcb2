// Pixels from a real Vulkan device. Any validation message fails the test.

#include "tests/engine/rendering.hpp"

namespace orrery::test {
namespace {

TEST_F(Render, AnEmptyGraphIsItsThemesBackground) {
    for (const ThemeName theme : {ThemeName::Dark, ThemeName::Light}) {
        const Picture picture = still(sceneOf(Graph(), {.style = {.theme = theme}}));
        EXPECT_EQ(std::ranges::count(picture.pixels, themeOf(theme).background), size.x * size.y);
    }
}

TEST_F(Render, ASphereIsRoundShadedAndSmoothAtItsEdge) {
    const Picture picture = still(sceneOf(placed(graphOf(1, {}), {{0, 0, 0}}), {.style = bare}), Camera());
    const double radius = 150 / halfViewSlope / std::sqrt(99);
    EXPECT_NEAR(static_cast<double>(std::ranges::count_if(picture.pixels, isDrawn)),
                3.1416 * (radius + 0.4) * (radius + 0.4), 90);
    EXPECT_GT(picture.at(185, 130).b, picture.at(222, 175).b + 50);
    EXPECT_GT(std::ranges::count_if(picture.pixels, [](Color pixel) { return pixel.b > 35 && pixel.b < 70; }),
              40);
}

TEST_F(Render, TheNearerOfTwoCloseSpheresWinsFromAnyDistanceAndPlace) {
    const SceneSettings settings{.style = {.labels = false, .legend = false}};
    std::vector<Picture> pictures;
    for (const glm::dvec3 origin : {glm::dvec3(0), glm::dvec3(3e9, -1e9, 2e9)}) {
        const auto scene =
            sceneOf(placed(graphOf(2, {}), {origin + glm::dvec3(0, 0, 0.01), origin}), settings);
        for (const double distance : {90.0, 6.0}) {
            pictures.push_back(still(scene, Camera{origin, distance}));
            EXPECT_GT(pictures.back().at(200, 150).r, pictures.back().at(200, 150).g + 100);
        }
    }
    EXPECT_EQ(changedPixels(pictures[1], pictures[3]), 0);
}

TEST_F(Render, AnEdgeIsAThinLineFromAfarAndATubeCloseUp) {
    const auto scene = sceneOf(placed(graphOf(2, {{0, 1}}), {{-40.5, 0, 0}, {40.5, 0, 0}}), {.style = bare});
    const auto thickness = [&](double distance) {
        const Picture picture = still(scene, Camera{.distance = distance});
        int rows = 0;
        for (std::uint32_t y = 0; y < size.y; ++y) rows += isDrawn(picture.at(200, y)) ? 1 : 0;
        return rows;
    };
    EXPECT_EQ(thickness(300), 2);
    EXPECT_NEAR(thickness(3), 28, 2);
}

TEST_F(Render, FogDimsWhatIsFar) {
    const auto scene = sceneOf(placed(graphOf(2, {}), {{-2, 0, 0}, {6, 0, -20}}), {.style = bare});
    const Picture picture = still(scene, Camera());
    EXPECT_GT(picture.at(118, 150).b, picture.at(282, 150).b + 60);
    EXPECT_TRUE(isDrawn(picture.at(282, 150)));
}

TEST_F(Render, EachPartOfTheStyleShows) {
    const auto tree = sceneOf(generate("balanced-tree", 31));
    EXPECT_GT(effectOf(tree, &Style::cones), 5000);
    EXPECT_GT(effectOf(tree, &Style::labels), 300);
    EXPECT_GT(effectOf(tree, &Style::legend), 1000);
    EXPECT_GT(effectOf(tree, &Style::arrows, Camera{tree->visible->drawing->positions[NodeId{1}], 8}), 100);
    const auto grid = sceneOf(generate("complete", 6), {.layout = {.layout = "reduce-forks"}});
    EXPECT_GT(effectOf(grid, &Style::grid), 1000);
    EXPECT_GT(effectOf(grid, &Style::boundingBox), 500);
}

TEST_F(Render, NodesTakeTheShapeOfAModel) {
    const auto spheres = sceneOf(placed(graphOf(1, {}), {{0, 0, 0}}), {.style = bare});
    SceneSettings settings = spheres->settings;
    settings.style.nodeMesh = ORRERY_SOURCE_DIR "/tests/samples/house.obj";
    const auto area = [&](const auto& scene) {
        return std::ranges::count_if(still(scene, Camera()).pixels, isDrawn);
    };
    EXPECT_GT(area(changed(*spheres, settings)), 1000);
    EXPECT_LT(area(changed(*spheres, settings)), area(spheres) - 500);
}

TEST_F(Render, PickingFindsTheNodeUnderTheCursor) {
    const auto scene =
        sceneOf(placed(graphOf(3, {{1, 2}}), {{0, 0, 0}, {0.5, 0, -5}, {6.5, 0, -5}}), {.style = bare});
    still(scene, Camera());
    EXPECT_EQ(viewer.pane().pick({210, 150}), Pick{NodeId{0}});
    EXPECT_EQ(viewer.pane().pick({378, 150}), Pick{NodeId{2}});
    EXPECT_EQ(viewer.pane().pick({300, 150}), Pick{.edge = EdgeId{0}});
    EXPECT_EQ(viewer.pane().pick({20, 20}), Pick());
}

TEST_F(Render, AFrameAtRestRefinesToTheFullPicture) {
    const Transition transition(sceneOf(generate("tree", 40'000), {.style = bare}));
    const FrameSpec spec{transition, openingView(transition.scene(), 4.0 / 3), size};
    viewer.drawQuickly(spec);
    EXPECT_TRUE(viewer.isRough());
    const auto drawnNodes = [&] {
        const std::vector<NodeId> nodes = viewer.pane().nodesWithin({{}, size});
        return std::set(nodes.begin(), nodes.end()).size();
    };
    EXPECT_LT(drawnNodes(), 20'000);
    for (; viewer.isRough(); viewer.endFrame(0)) viewer.refine(spec);
    EXPECT_EQ(drawnNodes(), 40'000);
    viewer.pane().annotate(spec, 0);
    viewer.compose(size);
    const Picture refined = viewer.renderer().readFrame();
    EXPECT_LT(changedPixels(refined, takeStill(viewer, spec)), 0.04 * size.x * size.y);
}

TEST_F(Render, TilesJoinWithoutASeamAndSupersamplingKeepsThePicture) {
    const Transition transition(sceneOf(generate("balanced-tree", 31)));
    const FrameSpec spec{transition, openingView(transition.scene(), 4.0 / 3), size};
    const Picture whole = takeStill(viewer, spec);
    viewer.pane().drawFully(spec, {PixelArea{{170, 90}, {200, 150}}});
    const Picture tile =
        readAnnotatedFrame(viewer, spec, std::numeric_limits<double>::infinity(), {200, 150});
    int differing = 0;
    for (std::uint32_t at = 0; at < 200 * 150; ++at)
        differing += difference(tile.pixels[at], whole.at(170 + at % 200, 90 + at / 200)) > 6 ? 1 : 0;
    EXPECT_LT(differing, 20);
    EXPECT_LT(changedPixels(whole, takeStill(viewer, spec, {.supersampling = 3})), 0.15 * size.x * size.y);
}

TEST_F(Render, ATransparentPictureOverTheBackgroundIsTheOpaqueOne) {
    const Transition transition(sceneOf(generate("balanced-tree", 31)));
    const FrameSpec spec{transition, openingView(transition.scene(), 4.0 / 3), size};
    Picture clear = takeStill(viewer, spec, {.transparent = true});
    EXPECT_EQ(clear.pixels.back().a, 0);
    for (Color& pixel : clear.pixels)
        pixel = mix(themeOf(ThemeName::Dark).background, pixel.opaque(), pixel.a / 255.0);
    EXPECT_LT(changedPixels(clear, takeStill(viewer, spec)), 200);
}

TEST_F(Render, StereoShiftsWhatIsNearAndNotWhatIsAtTheTarget) {
    const auto pictureOf = [&](Stereo stereo) {
        SceneSettings settings{.style = bare};
        settings.style.stereo = stereo;
        return still(sceneOf(placed(graphOf(2, {}), {{0, -4, 0}, {0, 1.6, 12}}), settings),
                     Camera{.distance = 20});
    };
    const Picture pair = pictureOf(Stereo::SideBySide);
    const auto leftEdge = [&](std::uint32_t from, std::uint32_t y) {
        std::uint32_t x = 0;
        while (!isDrawn(pair.at(from + x, y))) ++x;
        return static_cast<int>(x);
    };
    EXPECT_NEAR(leftEdge(0, 232), leftEdge(200, 232), 1);
    EXPECT_NEAR(leftEdge(0, 67) - leftEdge(200, 67), 21, 2);

    const Picture mixed = pictureOf(Stereo::RedCyan);
    // Each fringe is as wide as that shift, and only one eye sees it.
    const auto reach = static_cast<std::uint32_t>(100 - leftEdge(200, 67)) - 10;
    EXPECT_GT(mixed.at(200 + reach, 67).r, mixed.at(200 + reach, 67).g + 30);
    EXPECT_GT(mixed.at(200 - reach, 67).g, mixed.at(200 - reach, 67).r + 30);
}

TEST_F(Render, HullsShowAndCanBePicked) {
    const auto scene = sceneOf(
        generate("cycle", 24),
        {.layout = {.layout = "stress2d", .clusters = {.source = ClusterSource::Components}}, .style = bare});
    EXPECT_GT(effectOf(scene, &Style::hulls), 5000);
    still(scene);
    EXPECT_EQ(viewer.pane().pick({200, 150}).cluster, ClusterId{0});
    EXPECT_EQ(viewer.pane().pick({5, 5}), Pick());
}

TEST_F(Render, TheBottomOfADeepHyperbolicTreeLooksLikeItsTop) {
    // Every level of this tree is alike, so any difference would be lost precision.
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 1; node <= 40'000; ++node)
        edges.push_back({NodeId{(node - 1) / 4 * 4}, NodeId{node}});
    const auto scene =
        sceneOf(numberedGraph(40'001, edges, true), {.layout = {.layout = "hyperbolic"}, .style = bare});
    const auto inkAt = [&](NodeId focus) {
        return static_cast<double>(
            std::ranges::count_if(still(scene, nodeView(*scene, focus, {}, 4.0 / 3)).pixels, isDrawn));
    };
    EXPECT_GT(inkAt(NodeId{200}), 2000);
    EXPECT_NEAR(inkAt(NodeId{39'800}) / inkAt(NodeId{200}), 1, 0.2);
}

}  // namespace
}  // namespace orrery::test
