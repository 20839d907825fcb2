#pragma once

#include <span>

#include "engine/app/session.hpp"
#include "engine/graphics/draw_list.hpp"

namespace orrery::engine::gui {

/// Turns gestures into camera moves whose speed suits the scale of what is near.
class CameraController {
public:
    Navigation navigation = Navigation::Orbit;
    bool fisheye = false;  ///< Magnifies a flat drawing around the cursor.

    void toggleNavigation() {
        navigation = navigation == Navigation::Fly ? Navigation::Orbit : Navigation::Fly;
    }
    /// `projectedNodes` are those of the picture on show.
    void steer(Session& session, const Gestures& gestures, std::span<const ProjectedNode> projectedNodes,
               glm::uvec2 size, double seconds);
    bool isCoasting() const { return zoomLeft_ != 0 || velocity_ != glm::dvec3(0); }

private:
    void zoom(Camera& camera, const NavigationStep& step);

    glm::dvec3 velocity_{};  ///< Eased thrust.
    double zoomLeft_ = 0;    ///< The logarithm of the zoom still to come.
    ZoomTarget zoomTarget_;
};

}  // namespace orrery::engine::gui
