#include "engine/film/film.hpp"

#include <gtest/gtest.h>

#include "engine/film/auto_tour.hpp"
#include "engine/scene/framing.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {
namespace {

using namespace engine;

constexpr double filmAspect = 4.0 / 3;

Film filmOf(const Tour& tour, const std::shared_ptr<const Scene>& scene) {
    Progress progress;
    return {tour, {scene}, filmAspect, progress};
}

glm::dvec2 pixelIn(const Film::Frame& frame, NodeId node) {
    const Projection projection(frame.camera, {800, 600});
    const Scene& scene = frame.transition.scene();
    const bool movesWithCamera = !frame.transition.earlier() && !scene.laidOut->hasFixedPositions();
    return projection.toPixel(projection.toView(
        movesWithCamera ? scene.geometry().drawingSeenBy(scene, frame.camera)->positions[node]
                        : frame.transition.node(node).ball.centre));
}

/// The farthest that a node moves on screen in a two-hundredth of the film.
double largestJump(Film& film, NodeId node) {
    double most = 0;
    for (int step = 0; step < 200; ++step)
        most =
            std::max(most, glm::distance(pixelIn(film.at(film.tour().seconds() * step / 200), node),
                                         pixelIn(film.at(film.tour().seconds() * (step + 1) / 200), node)));
    return most;
}

class AutomaticTour : public testing::TestWithParam<std::tuple<const char*, int, const char*>> {};

TEST_P(AutomaticTour, AlwaysShowsSomethingAndNeverEntersANode) {
    const auto [family, nodes, layout] = GetParam();
    const auto scene = sceneOf(generate(family, nodes), {.layout = {.layout = layout}});
    Progress progress;
    Film film = filmOf(automaticTour(*scene, filmAspect, 12, progress), scene);
    EXPECT_NEAR(film.tour().seconds(), 12, 1e-9);
    EXPECT_EQ(film.at(12).camera, film.at(0).camera);
    EXPECT_TRUE(nodes < 3 || !film.tour().keyframes[1].caption.empty());
    for (int step = 0; step <= 120; ++step) {
        const Film::Frame frame = film.at(0.1 * step);
        const DrawList drawList = drawListOf(frame.transition.sharedScene(), frame.camera);
        const auto isInMiddle = [](const ProjectedNode& projected) {
            return Rect{{80, 50}, {720, 550}}.contains(projected.place.pixel) || projected.place.radius > 10;
        };
        ASSERT_TRUE(std::ranges::any_of(drawList.projectedNodes, isInMiddle)) << step;
        for (const NodeId node : scene->graph().nodes())
            ASSERT_GT(glm::distance(frame.camera.eye(), frame.transition.node(node).ball.centre),
                      frame.transition.node(node).ball.radius);
    }
}

INSTANTIATE_TEST_SUITE_P(
    Film, AutomaticTour,
    testing::Values(std::tuple("tree", 400, "cone"), std::tuple("tree", 400, "hyperbolic"),
                    std::tuple("tree", 200, "tidy"), std::tuple("chain", 100, "cone"),
                    std::tuple("star", 100, "cone"), std::tuple("chain", 1, "cone"),
                    std::tuple("communities", 300, "spring"), std::tuple("cube", 125, "stress"),
                    std::tuple("complete", 6, "reduce-forks"), std::tuple("dag", 40, "layered3d")));

TEST(Film, AnOrbitEndsAsItBeginsAtAnEvenPaceWithAllInThePicture) {
    for (const char* layout : {"cone", "stress", "radial"}) {
        const auto scene = sceneOf(generate("tree", 80), {.layout = {.layout = layout}});
        Film film = filmOf(orbitTour(*scene, openingView(*scene, filmAspect), filmAspect), scene);
        const double end = film.tour().seconds();
        const auto pixelAt = [&](double seconds) { return pixelIn(film.at(seconds), NodeId{79}); };
        EXPECT_LT(glm::distance(pixelAt(0), pixelAt(end)), 1e-6);
        EXPECT_LT(glm::distance(pixelAt(0.01) - pixelAt(0), pixelAt(end) - pixelAt(end - 0.01)), 0.05);
        for (int step = 0; step < 24; ++step)
            EXPECT_EQ(drawListOf(scene, film.at(end * step / 24).camera).projectedNodes.size(), 80) << layout;
    }
}

TEST(Film, PassesKeyframesWithoutAHoldAtSpeed) {
    const auto scene = sceneOf(generate("tree", 30));
    Tour tour;
    for (const double x : {0.0, 3.0, 9.0})
        tour.keyframes.push_back({.camera = Camera{.target = {x, 0, 0}}, .travel = 1, .hold = 0});
    Film film = filmOf(tour, scene);
    const auto speedAt = [&](double seconds) {
        return (film.at(seconds + 1e-4).camera.target.x - film.at(seconds).camera.target.x) / 1e-4;
    };
    EXPECT_NEAR(film.at(1).camera.target.x, 3, 1e-9);
    EXPECT_NEAR(speedAt(0), 0, 0.01);
    EXPECT_NEAR(speedAt(0.9998), 4.5, 0.01);
    EXPECT_NEAR(speedAt(1.0001), 4.5, 0.01);
}

TEST(Film, MorphsThroughLayoutsClustersSplitsAndIterationsWithoutAJump) {
    const auto scene = sceneOf(generate("complete", 5));
    const auto laidOut = [](const char* layout) { return SceneSettings{.layout = {.layout = layout}}; };
    SceneSettings closed = laidOut("stress");
    closed.layout.clusters.source = ClusterSource::Components;
    closed.clusters.level = 1;
    for (const Keyframe& second :
         {Keyframe{laidOut("tidy")}, Keyframe{laidOut("hyperbolic")}, Keyframe{closed},
          Keyframe{.settings = laidOut("reduce-forks"), .hold = 1, .play = Playback::Splits},
          Keyframe{.settings = laidOut("spring"), .hold = 3, .play = Playback::Iterations}}) {
        Film film = filmOf({.keyframes = {{.settings = laidOut("cone"), .hold = 0.1}, second}}, scene);
        EXPECT_TRUE(film.at(1).transition.earlier());
        EXPECT_EQ(film.at(99).transition.sharedScene(), film.sceneOf(1));
        EXPECT_LT(largestJump(film, NodeId{2}), second.play == Playback::None ? 15 : 220)
            << second.settings.layout.layout.value_or("");
    }
    EXPECT_THROW(filmOf({.keyframes = {{.settings = laidOut("cone"), .play = Playback::Splits}}}, scene),
                 Error);
}

TEST(Film, FadesItsTitleAndCaptions) {
    Film film =
        filmOf({.title = "T",
                .keyframes = {{.hold = 5, .caption = "one"}, {.travel = 2, .hold = 5, .caption = "two"}}},
               sceneOf(generate("tree", 9)));
    const auto captionAt = [&](double seconds) {
        const Titles::Text caption = film.at(seconds).titles.caption;
        return std::pair(caption.words, std::round(caption.opacity));
    };
    EXPECT_EQ(film.at(0).titles.title.opacity, 1);
    EXPECT_EQ(film.at(3).titles.title.opacity, 0);
    EXPECT_EQ(captionAt(4), std::pair(std::string("one"), 1.0));
    EXPECT_EQ(captionAt(5.8).second, 0);
    EXPECT_EQ(captionAt(7), std::pair(std::string("two"), 1.0));
}

TEST(Spline, SmoothingTakesTheShakeOutOfAFlight) {
    std::vector<TimedCamera> flight;
    for (int step = 0; step <= 300; ++step)
        flight.push_back({step / 60.0, {.target = {step / 60.0, step % 2 == 0 ? 0.3 : -0.3, 0}}});
    const std::vector<TimedCamera> smooth = smoothed(flight, 0.5);
    EXPECT_EQ(smooth.back().seconds, 5);
    for (const auto& [seconds, camera] : std::span(smooth).subspan(1, smooth.size() - 2))
        EXPECT_LT(glm::distance(camera.target, {seconds, 0, 0}), 0.05);
}

}  // namespace
}  // namespace orrery::test
