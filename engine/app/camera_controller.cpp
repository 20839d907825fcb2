#include "engine/app/camera_controller.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

namespace orrery::engine::gui {
namespace {

constexpr double zoomANotch = 0.24;

}  // namespace

void CameraController::steer(Session& session, const Gestures& gestures,
                             std::span<const ProjectedNode> projectedNodes, glm::uvec2 size, double seconds) {
    const glm::dvec3 wanted = gestures.thrust * (gestures.fast ? 3.0 : 1.0);
    velocity_ += (wanted - velocity_) * easing(seconds, 0.1);
    if (wanted == glm::dvec3(0) && glm::length(velocity_) < 0.02) velocity_ = {};

    Camera camera = session.camera();
    const NavigationStep step{session.transition(),
                              projectedNodes,
                              Projection(camera, size),
                              gestures,
                              navigation,
                              velocity_,
                              seconds,
                              session.format()};
    const Geometry& geometry = session.scene().geometry();
    geometry.move(camera, step);
    if (const NodeId focus = geometry.focusOf(camera); focus != noNode && velocity_ != glm::dvec3(0))
        session.select(focus);
    zoom(camera, step);
    if (camera != session.camera()) session.setCamera(camera);
    if (!fisheye) session.setFisheye({});
    if (fisheye && gestures.overScene)
        session.setFisheye(Projection(camera, size).toWorld(gestures.cursor, 1));
}

void CameraController::zoom(Camera& camera, const NavigationStep& step) {
    if (step.gestures.wheel != 0) {
        zoomLeft_ -= zoomANotch * step.gestures.wheel;
        zoomTarget_ = step.transition.scene().geometry().aimZoom(camera, step);
    }
    if (zoomLeft_ == 0) return;
    const double part = std::abs(zoomLeft_) < 0.004 ? zoomLeft_ : zoomLeft_ * easing(step.seconds, 0.07);
    zoomLeft_ -= part;
    const double range =
        camera.flatness > 0 ? camera.distance / 3 : glm::distance(camera.eye(), zoomTarget_.point);
    const double factor = std::clamp(std::exp(part), std::min(zoomTarget_.nearest / range, 1.0),
                                     std::max(zoomTarget_.farthest / range, 1.0));
    step.transition.scene().geometry().zoom(camera, step, zoomTarget_, factor);
}

}  // namespace orrery::engine::gui
