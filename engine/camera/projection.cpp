#include "engine/camera/projection.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace orrery::engine {
namespace {

constexpr double marginPixels = 8;
/// What the fisheye adds to the scale at its centre. From 4 on, the picture would overlap itself.
constexpr double fisheyePower = 3;
/// Of the picture's height.
constexpr double squeezedNodeShare = 0.011;

/// A flat camera is a narrow view from far away. A flat drawing comes out exactly as in an orthographic
/// projection, nothing else needs a second case, and the change to or from it can be gradual.
double pullBack(const Camera& camera) {
    constexpr double longest = 24;
    return 1 / std::lerp(1, 1 / longest, camera.flatness);
}

}  // namespace

Projection::Projection(const Camera& camera, glm::uvec2 size, double eyeShift)
    : scales_(camera.axisScales()),
      squeeze_(std::min(scales_.x, scales_.y)),
      squeezedLimit_(squeezedNodeShare * 2 * halfViewSlope * camera.distance),
      eye_(camera.target - pullBack(camera) * camera.distance * camera.forward() / scales_),
      rotation_(glm::transpose(glm::dmat3(camera.right(), -camera.up(), camera.forward()))),
      unitsPerLength_(1 / (pullBack(camera) * camera.distance)),
      half_(glm::dvec2(size) / 2.0),
      focal_(pullBack(camera) * half_.y / halfViewSlope),
      slope_((half_ + marginPixels) / focal_),
      secant_(glm::sqrt(1.0 + slope_ * slope_)),
      eyeShift_(eyeShift) {
    if (camera.fisheye) fisheye_ = undistorted(*camera.fisheye);
}

double Projection::squeezedRadius(double radius) const {
    return std::lerp(radius * squeezedLimit_ / std::hypot(radius, squeezedLimit_), radius, squeeze_);
}

bool Projection::isFrontal() const {
    return !fisheye_ && rotation_[0].x > 1 - 1e-12 && rotation_[1].y < 1e-12 - 1;
}

double Projection::fisheyeRadius() const {
    return 0.9 * std::min(half_.x, half_.y) / focal_;
}

/// A graphical fisheye (Sarkar and Brown 1992) whose profile is a polynomial, so that its rim has no crease.
glm::dvec3 Projection::throughFisheye(glm::dvec3 view, glm::dvec2 centre) const {
    const glm::dvec2 offset = glm::dvec2(view) - centre;
    const double inside = std::max(1 - glm::length(offset) / fisheyeRadius(), 0.0);
    return {centre + offset * (1 + fisheyePower * inside * inside * inside), view.z};
}

double Projection::fisheyeScale(glm::dvec3 view, glm::dvec2 centre) const {
    const double inside = std::max(1 - glm::distance(glm::dvec2(view), centre) / fisheyeRadius(), 0.0);
    const double around = 1 + fisheyePower * inside * inside * inside;
    const double outward = 1 + fisheyePower * inside * inside * (4 * inside - 3);
    return std::sqrt(around * outward);
}

glm::dvec3 Projection::toWorld(glm::dvec2 pixel, double z) const {
    return eye_ + glm::dvec3((pixel - half_) / focal_, 1) * rotation_ * (z / unitsPerLength_) / scales_;
}

bool Projection::sees(glm::dvec3 centre, double radius) const {
    return centre.z + radius > nearPlane && std::abs(centre.x) < centre.z * slope_.x + radius * secant_.x &&
           std::abs(centre.y) < centre.z * slope_.y + radius * secant_.y;
}

bool Projection::clip(glm::dvec3& from, glm::dvec3& to, double radius) const {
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

}  // namespace orrery::engine
