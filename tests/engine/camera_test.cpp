#include <gtest/gtest.h>

#include "engine/camera/fitting.hpp"
#include "engine/camera/flight.hpp"
#include "layouts3d/core/random.hpp"

namespace orrery::test {
namespace {

using namespace engine;

constexpr glm::uvec2 screen(800, 600);

glm::dvec2 pixelOf(const Camera& camera, glm::dvec3 point) {
    const Projection projection(camera, screen);
    return projection.toPixel(projection.toView(point));
}

TEST(Camera, ZoomingKeepsThePointUnderTheCursor) {
    Camera camera{.target = {1, 2, 3}, .yaw = 0.7, .pitch = 0.3};
    const glm::dvec3 point = Projection(camera, screen).toWorld({650, 120}, 1.3);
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

TEST(Camera, TakesAnyDirectionAndUpAndFliesBetweenThem) {
    Camera rolled;
    rolled.turnTo({1, 0, 0}, {0, 0.6, 0.8});
    EXPECT_LT(glm::distance(rolled.forward(), {1, 0, 0}) + glm::distance(rolled.up(), {0, 0.6, 0.8}), 1e-9);
    const Flight flight(Camera{.yaw = 2, .pitch = 0.5}, rolled);
    for (int step = 0; step < 100; ++step)
        ASSERT_LT(glm::distance(flight.along(step / 100.0).up(), flight.along((step + 1) / 100.0).up()),
                  0.04);
}

TEST(Projection, AFlatCameraIsOrthographicAndItsFisheyeKeepsEveryOrder) {
    Camera camera{.flatness = 1};
    EXPECT_LT(glm::distance(pixelOf(camera, {3, 2, 0}), pixelOf({}, {3, 2, 0})), 1e-9);
    EXPECT_LT(glm::distance(pixelOf(camera, {3, 2, 0}), pixelOf(camera, {3, 2, 0.5})), 1);
    const double plainStep = pixelOf(camera, {1.001, 0, 0}).x - pixelOf(camera, {1, 0, 0}).x;
    camera.fisheye = {1, 0, 0};
    EXPECT_NEAR(pixelOf(camera, {1.001, 0, 0}).x - pixelOf(camera, {1, 0, 0}).x, 4 * plainStep,
                0.01 * plainStep);
    for (int step = -50; step < 50; ++step)
        ASSERT_LT(pixelOf(camera, {0.1 * step, 0, 0}).x, pixelOf(camera, {0.1 * step + 0.1, 0, 0}).x);
    EXPECT_LT(glm::distance(pixelOf(camera, {-4, 0, 0}), pixelOf({}, {-4, 0, 0})), 1e-9);
}

TEST(Projection, AShiftedEyeSeesAsThroughAnOffAxisFrustum) {
    const Camera camera;
    const Projection projection(camera, screen, 0.02);
    const Camera moved{.target = {0.2, 0, 0}};
    for (const glm::dvec3 point : {glm::dvec3(1, 2, 0), {-2, 1, 4}, {3, 0, -30}}) {
        const glm::dvec2 recentred = pixelOf(moved, point) + pixelOf(camera, {}) - pixelOf(moved, {});
        EXPECT_LT(glm::distance(projection.toPixel(projection.toView(point)), recentred), 1e-9);
    }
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
