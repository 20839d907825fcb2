// Dense pictures on a real Vulkan device.

#include <ranges>

#include "layouts3d/core/random.hpp"
#include "tests/engine/rendering.hpp"

namespace orrery::test {
namespace {

/// Two heaps of nodes at x = ±100, the right one with twenty times as many, and random edges between them.
Document heaps(std::uint32_t edges, glm::dvec3 redOne = {-100, 0, 0}) {
    constexpr std::uint32_t few = 1000;
    constexpr std::uint32_t all = 21 * few;
    Random random(3);
    NodeVector<glm::dvec3> places{redOne};
    while (places.size() < all) {
        const glm::dvec3 offset = 2.0 * glm::dvec3(random.unit(), random.unit(), random.unit()) - 1.0;
        if (glm::length(offset) < 1)
            places.push_back(40.0 * offset + glm::dvec3(places.size() < few ? -100 : 100, 0, 0));
    }
    Graph graph = graphOf(all, {});
    for (std::uint32_t edge = 0; edge < edges; ++edge)
        graph.edges.push_back({NodeId{random.below(few)}, NodeId{few + random.below(all - few)}});
    return placed(std::move(graph), places);
}

const Camera beforeTheHeaps{.distance = 800};

TEST_F(Render, ADenserCrowdStandsOutMoreAndIsShadedInBothThemes) {
    for (const ThemeName theme : {ThemeName::Dark, ThemeName::Light}) {
        const Picture picture = still(
            sceneOf(heaps(0), {.style = {.theme = theme, .labels = false, .legend = false}}), beforeTheHeaps);
        const auto meanAround = [&](std::uint32_t x, std::uint32_t y, auto value) {
            double sum = 0;
            for (std::uint32_t at = 0; at < 49; ++at)
                sum += value(picture.at(x + at % 7 - 3, y + at / 7 - 3));
            return sum / 49;
        };
        const auto green = [](Color color) { return color.g; };
        const auto brightness = [](Color color) { return color.r + color.g + color.b; };
        const double sign = theme == ThemeName::Dark ? 1 : -1;
        EXPECT_GT(sign * (meanAround(251, 150, brightness) - meanAround(149, 150, brightness)), 40);
        EXPECT_GT(meanAround(240, 137, green), meanAround(262, 163, green) + 25);
    }
}

TEST_F(Render, CrowdedEdgesStayTranslucentAndBuryNoNode) {
    const Picture picture = still(
        sceneOf(heaps(30'000, {0, 0, -50}), {.style = {.labels = false, .legend = false}}), beforeTheHeaps);
    EXPECT_GT(picture.at(190, 150).g, 50);
    EXPECT_LT(picture.at(190, 150).g, 190);
    EXPECT_GT(picture.at(200, 150).r, picture.at(190, 150).r + 50);
}

TEST_F(Render, AHurriedFrameLooksLikeTheFullOne) {
    const Transition transition(sceneOf(heaps(30'000), {.style = bare}));
    const FrameSpec spec{transition, {.distance = 330}, size};
    const Picture full = takeStill(viewer, spec);
    viewer.drawQuickly(spec);
    EXPECT_TRUE(viewer.isRough());
    const Picture hurried = readAnnotatedFrame(viewer, spec, 0, size);
    EXPECT_GT(changedPixels(hurried, full), 100);
    EXPECT_GT(likenessOf(hurried, full), 0.85);
}

TEST_F(Render, NodesTurnFromSumsIntoSpheresWithoutAJump) {
    const auto scene = sceneOf(heaps(0, {0, 0, 0}), {.style = {.labels = false, .legend = false}});
    std::vector<double> inks;
    for (const double distance : {165.0, 155.0, 145.0, 135.0, 125.0}) {
        const Picture picture = still(scene, Camera{.distance = distance});
        int ink = 0;
        for (std::uint32_t at = 0; at < 400; ++at)
            ink += picture.at(190 + at % 20, 140 + at / 20).r - picture.at(200, 0).r;
        inks.push_back(ink * distance * distance);
    }
    for (std::size_t at = 1; at < inks.size(); ++at) EXPECT_NEAR(inks[at] / inks[at - 1], 1, 0.15) << at;
}

TEST_F(Render, TheDeviceSumsTheSamePictureAndKeepsItsMarks) {
    DeviceOptions options = validated();
    options.forcesDeviceSums = true;
    Viewer summing(options);
    ASSERT_TRUE(summing.renderer().device().sumsDensity);
    const auto plain = sceneOf(generate("tree", 5000),
                               {.layout = {.layout = "cone"}, .style = {.labels = false, .legend = false}});
    SceneSettings settings = plain->settings;
    settings.selection = plain->tree().largestChild(plain->tree().roots().front());
    settings.style.theme = ThemeName::Light;
    const auto selected = changed(*plain, settings);
    for (const auto& scene : {plain, selected}) {
        const Transition transition(scene);
        const FrameSpec spec{transition, openingView(*scene, 4.0 / 3), size};
        const Picture expected = takeStill(viewer, spec);
        const Picture picture = takeStill(summing, spec);
        EXPECT_GT(likenessOf(picture, expected), 0.97);
        EXPECT_LT(changedPixels(picture, expected), 300);
    }
    const std::size_t stored = summing.renderer().storedMarkBytes();
    EXPECT_GT(stored, 5000 * sizeof(Splat));
    Camera turned = openingView(*selected, 4.0 / 3);
    turned.yaw += 0.1;
    takeStill(summing, {Transition(selected), turned, size});
    EXPECT_EQ(summing.renderer().storedMarkBytes(), stored);
}

TEST_F(Render, TheProcessorSumsWhatTheDeviceCannotHoldAndTheDeviceThenGoesOn) {
    DeviceOptions options = validated();
    options.forcesDeviceSums = true;
    options.mostMarkBytes = 12'000 * (sizeof(Splat) + sizeof(Segment));
    Viewer summing(options);
    const auto uploadFor = [&](const std::shared_ptr<const Scene>& scene) {
        const Transition transition(scene);
        const FrameSpec spec{transition, openingView(*scene, 4.0 / 3), size};
        const std::size_t before = summing.renderer().storedMarkBytes();
        const Picture picture = takeStill(summing, spec);
        EXPECT_GT(std::ranges::count_if(picture.pixels, isDrawn), 1000);
        EXPECT_GT(likenessOf(picture, takeStill(viewer, spec)), 0.97);
        return summing.renderer().storedMarkBytes() - before;
    };
    const auto fitting = sceneOf(heaps(0), {.style = bare});
    const auto tooLarge = sceneOf(heaps(30'000), {.style = bare});
    const std::size_t bytes = uploadFor(fitting);
    EXPECT_GT(bytes, options.mostMarkBytes / 2);
    // The second time, the marks have places already, which lie past the end.
    EXPECT_EQ(uploadFor(tooLarge), 0);
    EXPECT_EQ(uploadFor(tooLarge), 0);
    EXPECT_EQ(uploadFor(fitting), bytes);
    // Two that fit only singly take turns.
    EXPECT_EQ(uploadFor(sceneOf(heaps(0, {0, 0, 0}), {.style = bare})), bytes);
    EXPECT_EQ(uploadFor(fitting), bytes);
}

}  // namespace
}  // namespace orrery::test
