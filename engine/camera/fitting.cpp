#include "engine/camera/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/geometric.hpp>

namespace orrery::engine {

Camera framed(Camera camera, std::span<const Ball> balls, double aspect, glm::dvec2 fill) {
    return framedBetween(camera, balls, aspect, -fill, fill);
}

Camera framedBetween(Camera camera, std::span<const Ball> balls, double aspect, glm::dvec2 lowCorner,
                     glm::dvec2 highCorner) {
    if (balls.empty()) return camera;
    // Each side of the viewing pyramid is pushed in until it touches a ball.
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const glm::dmat3 axes(camera.right(), camera.up(), camera.forward());
    const glm::dvec2 lowSlope = halfViewSlope * glm::dvec2(aspect, 1) * lowCorner;
    const glm::dvec2 highSlope = halfViewSlope * glm::dvec2(aspect, 1) * highCorner;
    const glm::dvec2 lowSecant = glm::sqrt(1.0 + lowSlope * lowSlope);
    const glm::dvec2 highSecant = glm::sqrt(1.0 + highSlope * highSlope);
    const glm::dvec3 origin = balls.front().centre;
    glm::dvec2 high(-infinity);
    glm::dvec2 low(infinity);
    double front = infinity;
    double back = -infinity;
    for (const Ball& ball : balls) {
        const glm::dvec3 point = ((ball.centre - origin) * camera.axisScales()) * axes;
        high = glm::max(high, glm::dvec2(point) - highSlope * point.z + ball.radius * highSecant);
        low = glm::min(low, glm::dvec2(point) - lowSlope * point.z - ball.radius * lowSecant);
        front = std::min(front, point.z);
        back = std::max(back, point.z);
    }
    const glm::dvec2 eyeDepth = (low - high) / (highSlope - lowSlope);
    const double middle = (front + back) / 2;
    // No closer than the depth of what is framed, or a long thin thing seen end on would touch the eye.
    camera.distance = std::max(middle - std::min(eyeDepth.x, eyeDepth.y), 0.75 * (back - front));
    const glm::dvec2 eye = (low + high + (lowSlope + highSlope) * (middle - camera.distance)) / 2.0;
    camera.target = origin + axes * glm::dvec3(eye, middle) / camera.axisScales();
    return camera;
}

}  // namespace orrery::engine
