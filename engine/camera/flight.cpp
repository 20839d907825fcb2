#include "engine/camera/flight.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>

namespace orrery::engine {
namespace {

bool isStretched(const Camera& camera) {
    return camera.stretch != glm::dvec2(1);
}

ZoomPath pathAlong(int axis, const Camera& from, const Camera& to) {
    if (!isStretched(from) && !isStretched(to))
        return {from.distance, to.distance, glm::distance(from.target, to.target)};
    return {from.distance / from.stretch[axis], to.distance / to.stretch[axis],
            std::abs(to.target[axis] - from.target[axis])};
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
    : from_(from), to_(to), paths_{pathAlong(0, from, to), pathAlong(1, from, to)} {
    if (h3 && from.vantage != to.vantage) glide_.emplace(*h3, from.vantage, to.vantage.anchor);
    const double turn =
        2 * std::acos(std::min(std::abs(glm::dot(from.orientation(), to.orientation())), 1.0));
    const double effort =
        std::max({paths_[0].length(), paths_[1].length(), turn, glide_ ? 0.6 * glide_->length() : 0});
    seconds_ = std::min(0.45 + 0.33 * effort, 3.0);
}

Camera Flight::along(double share) const {
    if (share >= 1) return to_;
    Camera camera = turnedPartly(from_, to_, share);
    camera.vantage = glide_ ? glide_->at(share) : to_.vantage;
    // The glide ends with the anchor at the centre, and the goal may have it elsewhere.
    if (glide_)
        camera.vantage.anchorToBall = partOf(to_.vantage.anchorToBall, share) * camera.vantage.anchorToBall;
    const ZoomPath::Point x = paths_[0].along(share);
    const ZoomPath::Point y = paths_[1].along(share);
    camera.target = glm::mix(from_.target, to_.target, glm::dvec3(x.panned, y.panned, y.panned));
    // The distance is that of the axis which is not stretched, since the size of nodes goes by it.
    const int plain = from_.stretch.x == 1 && to_.stretch.x == 1 ? 0 : 1;
    const glm::dvec2 distances(x.distance, y.distance);
    camera.distance =
        distances[plain] * from_.stretch[plain] * std::pow(to_.stretch[plain] / from_.stretch[plain], share);
    // Where one axis pulls far back, the other goes with it.
    camera.stretch =
        glm::min(camera.distance / distances, glm::max(glm::max(from_.stretch, to_.stretch), 1.0));
    return camera;
}

}  // namespace orrery::engine
