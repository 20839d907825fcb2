#include "engine/camera/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/geometric.hpp>

namespace orrery::engine {

Camera framed(Camera camera, std::span<const Ball> balls, double aspect, glm::dvec2 fill) {
    if (balls.empty()) return camera;
    // Each side of the viewing pyramid is pushed in until it touches a ball.
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const glm::dmat3 axes(camera.right(), camera.up(), camera.forward());
    const glm::dvec2 slope = halfViewSlope * glm::dvec2(aspect, 1) * fill;
    const glm::dvec2 secant = glm::sqrt(1.0 + slope * slope);
    const glm::dvec3 origin = balls.front().centre;
    glm::dvec2 high(-infinity);
    glm::dvec2 low(infinity);
    double front = infinity;
    double back = -infinity;
    for (const Ball& ball : balls) {
        const glm::dvec3 point = (ball.centre - origin) * axes;
        high = glm::max(high, glm::dvec2(point) - slope * point.z + ball.radius * secant);
        low = glm::min(low, glm::dvec2(point) + slope * point.z - ball.radius * secant);
        front = std::min(front, point.z);
        back = std::max(back, point.z);
    }
    const glm::dvec2 eyeDepth = (low - high) / (2.0 * slope);
    const double middle = (front + back) / 2;
    // No closer than the depth of what is framed, or a long thin thing seen end on would touch the eye.
    camera.distance = std::max(middle - std::min(eyeDepth.x, eyeDepth.y), 0.75 * (back - front));
    camera.target = origin + axes * glm::dvec3((low + high) / 2.0, middle);
    return camera;
}

}  // namespace orrery::engine
