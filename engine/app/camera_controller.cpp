#include "engine/app/camera_controller.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/geometric.hpp>

#include "engine/scene/framing.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double zoomANotch = 0.24;
constexpr double radiansAPicture = 3.6;
/// The share of the distance to the target that flying covers in a second.
constexpr double flyingPace = 0.65;
constexpr double picturesASecond = 0.6;
constexpr double hyperbolicPace = 1.4;

/// How much of a gap an easing with this time constant closes.
double easing(double seconds, double timeConstant) {
    return 1 - std::exp(-seconds / timeConstant);
}

/// The point of the Klein ball under the cursor, in the plane through the centre that faces the eye.
HyperbolicPoint grabbed(const Projection& projection, glm::dvec2 pixel, BallModel model) {
    constexpr double farthestGrip = 0.93;
    glm::dvec3 point = projection.toWorld(pixel, 1);
    if (model == BallModel::Poincare) point *= 2 / (1 + std::min(glm::dot(point, point), 1.0));
    point *= farthestGrip / std::max(glm::length(point), farthestGrip);
    return HyperbolicPoint(point, 1) / std::sqrt(1 - glm::dot(point, point));
}

}  // namespace

struct CameraController::Situation {
    const Transition& transition;
    const Gestures& gestures;
    std::span<const ProjectedNode> projectedNodes;
    Projection projection;
    double seconds;

    glm::dvec2 turn(glm::dvec2 drag) const {
        return glm::dvec2(-drag.x, drag.y) * radiansAPicture / projection.size().y;
    }
    /// The stick's turn in this frame, as the drag that would do the same.
    glm::dvec2 stickDrag() const {
        return gestures.turning * picturesASecond * projection.size().y * seconds;
    }
    /// What a drag does to the target for the picture to follow the cursor.
    glm::dvec3 pan(glm::dvec2 drag) const { return projection.toWorld({}, 1) - projection.toWorld(drag, 1); }
};

void CameraController::steer(Session& session, const Gestures& gestures,
                             std::span<const ProjectedNode> projectedNodes, glm::uvec2 size, double seconds) {
    const glm::dvec3 wanted = gestures.thrust * (gestures.fast ? 3.0 : 1.0);
    velocity_ += (wanted - velocity_) * easing(seconds, 0.1);
    if (wanted == glm::dvec3(0) && glm::length(velocity_) < 0.02) velocity_ = {};

    Camera camera = session.camera();
    const Situation now{session.transition(), gestures, projectedNodes, Projection(camera, size), seconds};
    if (session.scene().laidOut->kind == DrawingKind::Hyperbolic) {
        steerBall(camera, now);
        const NodeId focus = camera.vantage.anchor;
        if (velocity_ != glm::dvec3(0) && focus != noNode) session.select(focus);
    } else if (session.scene().laidOut->flat) {
        steerFlat(camera, now);
    } else {
        drag(camera, now);
        fly(camera, now);
    }
    zoom(camera, now);
    if (camera != session.camera()) session.setCamera(camera);
    if (!fisheye) session.setFisheye({});
    if (fisheye && gestures.overScene)
        session.setFisheye(Projection(camera, size).toWorld(gestures.cursor, 1));
}

void CameraController::drag(Camera& camera, const Situation& now) const {
    const bool orbits = navigation == Navigation::Orbit;
    const glm::dvec2 primary = now.gestures.primaryDrag + now.stickDrag();
    const glm::dvec2 swing = orbits ? primary : now.gestures.secondaryDrag;
    const glm::dvec2 glance = orbits ? now.gestures.secondaryDrag : primary;
    if (swing != glm::dvec2(0)) camera.orbit(now.turn(swing));
    if (glance != glm::dvec2(0)) camera.look(0.45 * now.turn(glance));
    camera.target += now.pan(now.gestures.panDrag);
}

void CameraController::steerFlat(Camera& camera, const Situation& now) const {
    const Gestures& gestures = now.gestures;
    const glm::dvec2 flown =
        glm::dvec2(-velocity_.x, velocity_.z) * 1.5 * picturesASecond * now.projection.size().y * now.seconds;
    const glm::dvec3 move =
        now.pan(gestures.primaryDrag + gestures.secondaryDrag + gestures.panDrag + flown - now.stickDrag());
    camera.target += glm::dvec3(move.x, move.y, 0);
    const double radius = boundsOf(now.transition.scene()).radius;
    if (velocity_.y != 0)
        camera.distance = std::clamp(camera.distance * std::exp(-1.5 * velocity_.y * now.seconds),
                                     1e-7 * radius, 40 * radius);
}

void CameraController::zoom(Camera& camera, const Situation& now) {
    const bool inBall = now.transition.scene().laidOut->kind == DrawingKind::Hyperbolic;
    const Ball bounds = inBall ? Ball{{}, 0.25} : boundsOf(now.transition.scene());
    if (now.gestures.wheel != 0) {
        zoomLeft_ -= zoomANotch * now.gestures.wheel;
        // The depth of what is nearest the cursor, so that zooming ends at something and not in a void.
        const auto gap = [&](const ProjectedNode& projected) {
            return glm::distance(glm::dvec2(projected.place.pixel), now.gestures.cursor) -
                   projected.place.radius;
        };
        const auto nearest = std::ranges::min_element(now.projectedNodes, {}, gap);
        const bool found = nearest != now.projectedNodes.end() && !inBall;
        const bool inDepth = found && !now.transition.scene().laidOut->flat;
        zoomPoint_ =
            inBall ? glm::dvec3(0)
                   : now.projection.toWorld(now.gestures.cursor, inDepth ? 1 / nearest->place.inverseZ : 1);
        closestApproach_ = inBall ? 1.3 : 1e-7 * bounds.radius;
        if (found) closestApproach_ = 4 * now.transition.node(nearest->node).ball.radius;
        if (inDepth && now.gestures.wheel > 0) camera.refocus(camera.distance / nearest->place.inverseZ);
    }
    if (zoomLeft_ == 0) return;
    const double step = std::abs(zoomLeft_) < 0.004 ? zoomLeft_ : zoomLeft_ * easing(now.seconds, 0.07);
    zoomLeft_ -= step;
    const double range = camera.flatness > 0 ? camera.distance / 3 : glm::distance(camera.eye(), zoomPoint_);
    const double factor = std::clamp(std::exp(step), std::min(closestApproach_ / range, 1.0),
                                     std::max(40 * bounds.radius / range, 1.0));
    camera.zoomToward(zoomPoint_, factor);
}

void CameraController::fly(Camera& camera, const Situation& now) const {
    if (velocity_ == glm::dvec3(0)) return;
    const Ball bounds = boundsOf(now.transition.scene());
    double room = std::min(glm::distance(camera.eye(), bounds.centre), camera.distance);
    if (!now.projectedNodes.empty()) {
        const ProjectedNode& nearest = *std::ranges::max_element(
            now.projectedNodes, {}, [](const ProjectedNode& projected) { return projected.place.inverseZ; });
        // With a floor, or one could never pass a node.
        room = 1.4 * camera.distance / nearest.place.inverseZ +
               6 * now.transition.node(nearest.node).ball.radius;
    }
    room = std::clamp(room, 1e-7 * bounds.radius, 20 * bounds.radius);
    camera.refocus(camera.distance * std::pow(room / camera.distance, easing(now.seconds, 0.35)));
    const glm::dvec3 direction = velocity_.x * camera.right() + camera.basis * glm::dvec3(0, velocity_.y, 0) +
                                 velocity_.z * camera.forward();
    camera.target += direction * flyingPace * camera.distance * now.seconds;
}

void CameraController::steerBall(Camera& camera, const Situation& now) const {
    const Scene& scene = now.transition.scene();
    const Gestures& gestures = now.gestures;
    Isometry motion(1);
    if (const glm::dvec2 pull = gestures.primaryDrag + gestures.panDrag; pull != glm::dvec2(0)) {
        const Isometry fromGrip =
            translationTo(grabbed(now.projection, gestures.cursor - pull, scene.style().ball));
        const HyperbolicPoint goal =
            inverted(fromGrip) * grabbed(now.projection, gestures.cursor, scene.style().ball);
        motion = fromGrip * translationTo(goal) * inverted(fromGrip);
    }
    if (velocity_ != glm::dvec3(0)) {
        const glm::dvec3 ahead =
            velocity_.x * camera.right() + velocity_.y * camera.up() + velocity_.z * camera.forward();
        motion = translationTo(
                     pointAt(-glm::normalize(ahead), glm::length(ahead) * hyperbolicPace * now.seconds)) *
                 motion;
    }
    if (motion != Isometry(1)) camera.vantage = scene.laidOut->h3().moved(camera.vantage, motion);
    if (const glm::dvec2 swing = gestures.secondaryDrag + now.stickDrag(); swing != glm::dvec2(0))
        camera.orbit(now.turn(swing));
}

}  // namespace orrery::engine::gui
