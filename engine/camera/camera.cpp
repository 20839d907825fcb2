#include "engine/camera/camera.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "engine/gpu/marks.hpp"

namespace orrery {
namespace {

constexpr double steepestPitch = 1.55;
constexpr double marginPixels = 8;

}  // namespace

glm::dvec3 Camera::forward() const {
    return {-std::sin(yaw) * std::cos(pitch), -std::sin(pitch), -std::cos(yaw) * std::cos(pitch)};
}

glm::dvec3 Camera::right() const {
    return {std::cos(yaw), 0, -std::sin(yaw)};
}

glm::dvec3 Camera::up() const {
    return glm::cross(right(), forward());
}

void Camera::orbit(glm::dvec2 yawAndPitch) {
    yaw += yawAndPitch.x;
    pitch = std::clamp(pitch + yawAndPitch.y, -steepestPitch, steepestPitch);
}

void Camera::look(glm::dvec2 yawAndPitch) {
    const glm::dvec3 from = eye();
    orbit(yawAndPitch);
    target = from + distance * forward();
}

void Camera::zoomToward(glm::dvec3 point, double factor) {
    target = point + (target - point) * factor;
    distance *= factor;
}

void Camera::refocus(double newDistance) {
    target += (newDistance - distance) * forward();
    distance = newDistance;
}

Lens::Lens(const Camera& camera, glm::uvec2 size)
    : eye_(camera.eye()),
      rotation_(glm::transpose(glm::dmat3(camera.right(), -camera.up(), camera.forward()))),
      unitsPerLength_(1 / camera.distance),
      half_(glm::dvec2(size) / 2.0),
      focal_(half_.y / halfViewSlope),
      slope_((half_ + marginPixels) / focal_),
      secant_(glm::sqrt(1.0 + slope_ * slope_)) {}

glm::dvec3 Lens::toWorld(glm::dvec2 pixel, double z) const {
    return eye_ + glm::dvec3((pixel - half_) / focal_, 1) * rotation_ * (z / unitsPerLength_);
}

bool Lens::sees(glm::dvec3 centre, double radius) const {
    return centre.z + radius > nearPlane && std::abs(centre.x) < centre.z * slope_.x + radius * secant_.x &&
           std::abs(centre.y) < centre.z * slope_.y + radius * secant_.y;
}

bool Lens::clip(glm::dvec3& from, glm::dvec3& to, double radius) const {
    // Liang and Barsky 1984. `inside` values are positive within a plane.
    double enter = 0;
    double leave = 1;
    const auto cut = [&](double fromInside, double toInside) {
        if (fromInside < 0) enter = std::max(enter, toInside < 0 ? 2 : fromInside / (fromInside - toInside));
        if (toInside < 0) leave = std::min(leave, fromInside / (fromInside - toInside));
    };
    const double nearest = 2 * nearPlane + 1.5 * radius;
    cut(from.z - nearest, to.z - nearest);
    for (int axis = 0; axis < 2; ++axis) {
        const double fromRoom = from.z * slope_[axis] + radius * secant_[axis];
        const double toRoom = to.z * slope_[axis] + radius * secant_[axis];
        cut(fromRoom - from[axis], toRoom - to[axis]);
        cut(fromRoom + from[axis], toRoom + to[axis]);
    }
    if (enter >= leave) return false;
    const glm::dvec3 along = to - from;
    to -= (1 - leave) * along;
    from += enter * along;
    return true;
}

}  // namespace orrery
