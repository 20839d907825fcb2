#include <gtest/gtest.h>

#include "engine/camera/flight.hpp"
#include "engine/camera/framing.hpp"
#include "layouts3d/core/random.hpp"

namespace orrery::test {
namespace {

constexpr glm::uvec2 screen(800, 600);

glm::dvec2 pixelOf(const Camera& camera, glm::dvec3 point) {
    const Lens lens(camera, screen);
    return lens.toPixel(lens.toView(point));
}

TEST(Camera, ZoomingKeepsThePointUnderTheCursor) {
    Camera camera{.target = {1, 2, 3}, .yaw = 0.7, .pitch = 0.3};
    const glm::dvec3 point = Lens(camera, screen).toWorld({650, 120}, 1.3);
    camera.zoomToward(point, 0.01);
    EXPECT_LT(glm::distance(pixelOf(camera, point), {650, 120}), 1e-6);
}

TEST(Camera, LookingAroundKeepsTheEyeAndNeverTipsOver) {
    Camera camera;
    const glm::dvec3 eye = camera.eye();
    camera.look({2, 5});
    EXPECT_LT(glm::distance(camera.eye(), eye), 1e-9);
    EXPECT_GT(camera.up().y, 0);
}

TEST(Framing, FillsThePictureAndCutsNothingOff) {
    Random random(2);
    std::vector<Ball> balls(200);
    for (Ball& ball : balls) ball = {{100 * random.unit(), 30 * random.unit(), 20 * random.unit()}, 0.01};
    const Camera camera = framed({.yaw = 0.4, .pitch = 0.3}, balls, 800.0 / 600, glm::dvec2(0.9));
    glm::dvec2 reach(0);
    for (const Ball& ball : balls)
        reach = glm::max(reach, glm::abs(pixelOf(camera, ball.centre) / glm::dvec2(400, 300) - 1.0));
    EXPECT_NEAR(std::max(reach.x, reach.y), 0.9, 0.005);
}

TEST(Flight, PullsBackMovesEvenlyAndTurnsTheShortWay) {
    const Camera from{.distance = 5, .yaw = 0.2};
    const Camera to{.target = {1e6, 0, 0}, .distance = 2, .yaw = 6.2};
    const Flight flight(from, to);
    EXPECT_GT(flight.at(flight.seconds() / 2).distance, 5e5);
    EXPECT_EQ(flight.at(flight.seconds()), to);
    Camera previous = from;
    for (int step = 1; step <= 1000; ++step) {
        const Camera camera = flight.at(flight.seconds() * step / 1000);
        ASSERT_LT(glm::distance(camera.target, previous.target), 0.05 * camera.distance);
        ASSERT_LT(glm::distance(camera.forward(), from.forward()), 0.3);
        previous = camera;
    }
}

}  // namespace
}  // namespace orrery::test
