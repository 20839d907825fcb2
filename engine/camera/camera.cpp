#include "engine/camera/camera.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

namespace orrery::engine {
namespace {

constexpr double steepestPitch = 1.55;

}  // namespace

glm::dvec3 Camera::forward() const {
    return basis *
           glm::dvec3{-std::sin(yaw) * std::cos(pitch), -std::sin(pitch), -std::cos(yaw) * std::cos(pitch)};
}

glm::dvec3 Camera::right() const {
    return basis * glm::dvec3{std::cos(yaw), 0, -std::sin(yaw)};
}

glm::dvec3 Camera::up() const {
    return glm::cross(right(), forward());
}

glm::dquat Camera::orientation() const {
    return glm::quat_cast(glm::dmat3(right(), up(), -forward()));
}

Camera Camera::unstretched() const {
    Camera plain = *this;
    plain.stretch = {1, 1};
    return plain;
}

void Camera::turnTo(glm::dvec3 direction) {
    const glm::dvec3 inBasis = glm::normalize(direction) * basis;
    yaw = std::atan2(0 - inBasis.x, -inBasis.z);
    pitch = std::clamp(std::asin(std::clamp(0 - inBasis.y, -1.0, 1.0)), -steepestPitch, steepestPitch);
}

void Camera::turnTo(glm::dvec3 direction, glm::dvec3 upward) {
    const glm::dvec3 ahead = glm::normalize(direction);
    const glm::dvec3 across = glm::normalize(glm::cross(ahead, upward));
    const bool level =
        std::abs(across.y) < 1e-9 && upward.y > 0 && std::abs(ahead.y) < std::sin(steepestPitch);
    basis = level ? glm::dquat(1, 0, 0, 0)
                  : glm::quat_cast(glm::dmat3(across, glm::cross(across, ahead), -ahead));
    turnTo(ahead);
}

void Camera::turnLike(const Camera& other) {
    yaw = other.yaw;
    pitch = other.pitch;
    basis = other.basis;
    flatness = other.flatness;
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

void Camera::zoomToward(glm::dvec3 point, double factor, glm::dvec2 newStretch) {
    target = point + (target - point) * glm::dvec3(stretch / newStretch, 1);
    stretch = newStretch;
    zoomToward(point, factor);
}

void Camera::refocus(double newDistance) {
    target += (newDistance - distance) * forward();
    distance = newDistance;
}

}  // namespace orrery::engine
