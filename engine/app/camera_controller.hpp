#pragma once

#include <span>

#include "engine/app/session.hpp"
#include "engine/graphics/draw_list.hpp"

namespace orrery::engine::gui {

enum class Navigation : std::uint8_t { Orbit, Fly };

/// What the hands did in one frame. Pixels count from the picture's top left.
struct Gestures {
    glm::dvec2 cursor{};
    bool overScene = false;
    glm::dvec2 primaryDrag{};
    glm::dvec2 secondaryDrag{};
    glm::dvec2 panDrag{};
    double wheel = 0;
    glm::dvec3 thrust{};   ///< Right, up and ahead, each from -1 to 1.
    glm::dvec2 turning{};  ///< Right and down, each from -1 to 1.
    bool fast = false;
};

/// Turns gestures into camera moves whose speed suits the scale of what is near.
class CameraController {
public:
    Navigation navigation = Navigation::Orbit;
    bool fisheye = false;  ///< At the cursor, over a flat drawing.

    void toggleNavigation() {
        navigation = navigation == Navigation::Fly ? Navigation::Orbit : Navigation::Fly;
    }
    /// `projectedNodes` are those of the picture on show.
    void steer(Session& session, const Gestures& gestures, std::span<const ProjectedNode> projectedNodes,
               glm::uvec2 size, double seconds);
    bool isCoasting() const { return zoomLeft_ != 0 || velocity_ != glm::dvec3(0); }

private:
    struct Situation;

    void drag(Camera& camera, const Situation& now) const;
    void zoom(Camera& camera, const Situation& now);
    void fly(Camera& camera, const Situation& now) const;
    void steerFlat(Camera& camera, const Situation& now) const;
    void steerBall(Camera& camera, const Situation& now) const;

    glm::dvec3 velocity_{};  ///< Eased thrust.
    double zoomLeft_ = 0;    ///< The logarithm of the zoom still to come.
    glm::dvec3 zoomPoint_{};
    double closestApproach_ = 0;
};

}  // namespace orrery::engine::gui
