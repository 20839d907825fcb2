#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/geometry/euclidean_geometry.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

/// The share of the distance to the target that flying covers in a second.
constexpr double flyingPace = 0.65;
/// How far from a map's ground zooming aims at it, over the distance to the target, and how near it goes, in
/// a leaf's cells.
constexpr double farthestGround = 8;
constexpr double nearestGround = 1;

/// To the nearest in the picture, or 0. Zooming into a map's street stops while that one is in view.
double distanceToNodes(const NavigationStep& step, glm::dvec3 point) {
    const auto distanceOf = [&](const ProjectedNode& projected) {
        return glm::distance(step.transition.node(projected.node).ball.centre, point);
    };
    return step.projectedNodes.empty() ? 0
                                       : distanceOf(std::ranges::min(step.projectedNodes, {}, distanceOf));
}

void drag(Camera& camera, const NavigationStep& step) {
    const bool orbits = step.navigation == Navigation::Orbit;
    const glm::dvec2 primary = step.gestures.primaryDrag + step.stickDrag();
    const glm::dvec2 swing = orbits ? primary : step.gestures.secondaryDrag;
    const glm::dvec2 glance = orbits ? step.gestures.secondaryDrag : primary;
    if (swing != glm::dvec2(0)) camera.orbit(step.turn(swing));
    if (glance != glm::dvec2(0)) camera.look(0.45 * step.turn(glance));
    camera.target += step.pan(step.gestures.panDrag);
}

void steerFlat(Camera& camera, const NavigationStep& step) {
    const Gestures& gestures = step.gestures;
    const glm::dvec2 flown = glm::dvec2(-step.velocity.x, step.velocity.z) * 1.5 *
                             NavigationStep::picturesASecond * step.projection.size().y * step.seconds;
    const glm::dvec3 move =
        step.pan(gestures.primaryDrag + gestures.secondaryDrag + gestures.panDrag + flown - step.stickDrag());
    camera.target += glm::dvec3(move.x, move.y, 0);
    const double radius = boundsOf(step.transition.scene()).radius;
    if (step.velocity.y == 0) return;
    const double distance = std::clamp(camera.distance * std::exp(-1.5 * step.velocity.y * step.seconds),
                                       1e-7 * radius, 40 * radius);
    step.transition.scene().geometry().zoom(camera, step, {camera.target}, distance / camera.distance);
}

void fly(Camera& camera, const NavigationStep& step) {
    if (step.velocity == glm::dvec3(0)) return;
    const Ball bounds = boundsOf(step.transition.scene());
    double room = std::min(glm::distance(camera.eye(), bounds.centre), camera.distance);
    if (!step.projectedNodes.empty()) {
        const ProjectedNode& nearest = *std::ranges::max_element(
            step.projectedNodes, {}, [](const ProjectedNode& projected) { return projected.place.inverseZ; });
        // The room has a lower bound, or the camera could never pass a node.
        room = 1.4 * camera.distance / nearest.place.inverseZ +
               6 * step.transition.node(nearest.node).ball.radius;
    }
    room = std::clamp(room, 1e-7 * bounds.radius, 20 * bounds.radius);
    camera.refocus(camera.distance * std::pow(room / camera.distance, easing(step.seconds, 0.35)));
    const glm::dvec3 direction = step.velocity.x * camera.right() +
                                 camera.basis * glm::dvec3(0, step.velocity.y, 0) +
                                 step.velocity.z * camera.forward();
    camera.target += direction * flyingPace * camera.distance * step.seconds;
}

}  // namespace

void EuclideanGeometry::move(Camera& camera, const NavigationStep& step) const {
    if (step.transition.scene().laidOut->flat) {
        steerFlat(camera, step);
    } else {
        drag(camera, step);
        fly(camera, step);
    }
}

/// Zooming goes to the depth of the node nearest the cursor, so that it does not end in empty space.
ZoomTarget EuclideanGeometry::aimZoom(Camera& camera, const NavigationStep& step) const {
    const Scene& scene = step.transition.scene();
    const glm::dvec2 cursor = step.gestures.cursor;
    const double radius = boundsOf(scene).radius;
    ZoomTarget target{step.projection.toWorld(cursor, 1), 1e-7 * radius, 40 * radius};
    if (scene.visible->regions && !scene.laidOut->flat) {
        // Inner nodes stand high above a map, so it is the ground that one flies down to.
        if (const auto depth = scene.visible->regions->surface.hit(camera.eye(), target.point - camera.eye());
            depth && *depth < farthestGround) {
            target.point = step.projection.toWorld(cursor, *depth);
            target.nearest = std::max(nearestGround, 2.4 * distanceToNodes(step, target.point));
            if (step.gestures.wheel > 0) camera.refocus(camera.distance * *depth);
            return target;
        }
    }
    const auto nearest = std::ranges::min_element(step.projectedNodes, {}, [&](const ProjectedNode& node) {
        return glm::distance(glm::dvec2(node.place.pixel), cursor) - node.place.radius;
    });
    if (nearest == step.projectedNodes.end()) return target;

    const Ball ball = step.transition.node(nearest->node).ball;
    target.nearest = 4 * ball.radius;
    // A flat camera's range is a third of its distance.
    if (scene.visible->regions && scene.laidOut->flat)
        target.nearest = std::max(target.nearest, 0.8 * glm::distance(ball.centre, target.point));
    if (scene.laidOut->flat) return target;
    target.point = step.projection.toWorld(cursor, 1 / nearest->place.inverseZ);
    if (step.gestures.wheel > 0) camera.refocus(camera.distance / nearest->place.inverseZ);
    return target;
}

}  // namespace orrery::engine
