#include "engine/camera/flight.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>

namespace orrery::engine {
namespace {

constexpr double rho = 1.42;

double viewWidth(const Camera& camera) {
    return 2 * camera.distance * halfViewSlope;
}

double yawChange(const Camera& from, const Camera& to) {
    return std::remainder(to.yaw - from.yaw, 2 * std::numbers::pi);
}

Isometry partOf(const Isometry& motion, double share) {
    if (motion == Isometry(1)) return motion;
    const glm::dquat turn = glm::slerp(glm::dquat(1, 0, 0, 0), glm::quat_cast(rotationOf(motion)), share);
    return translationTo(alongGeodesic({0, 0, 0, 1}, motion[3], share)) * glm::mat4_cast(turn);
}

/// Within one basis the horizon stays level. Between two, the turn is the shortest.
Camera turnedPartly(const Camera& from, const Camera& to, double share) {
    Camera camera{.flatness = std::lerp(from.flatness, to.flatness, share)};
    if (from.basis == to.basis) {
        camera.basis = to.basis;
        camera.yaw = from.yaw + share * yawChange(from, to);
        camera.pitch = std::lerp(from.pitch, to.pitch, share);
    } else {
        camera.basis = glm::normalize(glm::slerp(from.orientation(), to.orientation(), share));
    }
    return camera;
}

}  // namespace

double eased(double share) {
    return glm::smoothstep(0.0, 1.0, share);
}

Flight::Flight(const Camera& from, const Camera& to, const H3Tree* h3)
    : from_(from), to_(to), pan_(glm::distance(from.target, to.target)) {
    const double w0 = viewWidth(from);
    const double w1 = viewWidth(to);
    if (pan_ < 1e-6 * std::min(w0, w1)) {
        pan_ = 0;
        length_ = std::abs(std::log(w1 / w0)) / rho;
    } else {
        const double spread = rho * rho * pan_;
        startAngle_ = -std::asinh((w1 * w1 - w0 * w0 + spread * spread) / (2 * w0 * spread));
        const double endAngle = -std::asinh((w1 * w1 - w0 * w0 - spread * spread) / (2 * w1 * spread));
        length_ = (endAngle - startAngle_) / rho;
    }
    if (h3 && from.vantage != to.vantage) glide_.emplace(*h3, from.vantage, to.vantage.anchor);
    const double turn =
        2 * std::acos(std::min(std::abs(glm::dot(from.orientation(), to.orientation())), 1.0));
    const double effort = std::max({length_, turn, glide_ ? 0.6 * glide_->length() : 0});
    seconds_ = std::min(0.45 + 0.33 * effort, 3.0);
}

Camera Flight::along(double share) const {
    if (share >= 1) return to_;
    Camera camera = turnedPartly(from_, to_, share);
    camera.vantage = glide_ ? glide_->at(share) : to_.vantage;
    // The glide ends with the anchor at the centre, and the goal may have it elsewhere.
    if (glide_)
        camera.vantage.anchorToBall = partOf(to_.vantage.anchorToBall, share) * camera.vantage.anchorToBall;
    if (pan_ == 0) {
        camera.target = glm::mix(from_.target, to_.target, share);
        camera.distance = from_.distance * std::pow(to_.distance / from_.distance, share);
        return camera;
    }
    // The paper's u(s) as one quotient; its own form is a difference of two huge terms on a long zoom.
    const double travelled = rho * share * length_;
    const double panned =
        viewWidth(from_) / (rho * rho) * std::sinh(travelled) / std::cosh(startAngle_ + travelled);
    camera.target = glm::mix(from_.target, to_.target, panned / pan_);
    camera.distance = from_.distance * std::cosh(startAngle_) / std::cosh(startAngle_ + travelled);
    return camera;
}

}  // namespace orrery::engine
