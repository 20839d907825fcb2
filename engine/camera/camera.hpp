#pragma once

#include <optional>

#include <glm/gtc/quaternion.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/hyperbolic/navigation.hpp"

namespace orrery::engine {

/// The tangent of half the vertical field of view of 40°.
inline constexpr double halfViewSlope = 0.36397023426620234;

/// An orbit camera. It looks at `target` from `distance` away, and swings about an axis that stays upright.
struct Camera {
    glm::dvec3 target{};
    double distance = 10;
    double yaw = 0;    ///< Radians about y; 0 looks along -z.
    double pitch = 0;  ///< Radians; positive looks down.
    Vantage vantage;   ///< In a hyperbolic drawing, what the ball shows.
    /// The orientation of the orbit's frame in the world; yaw and pitch count within it.
    glm::dquat basis{1, 0, 0, 0};
    double flatness = 0;                ///< From 0, in perspective, to 1, as good as orthographic.
    std::optional<glm::dvec3> fisheye;  ///< The point around which a flat picture is magnified.
    /// Scales the drawing's x and y about the target, so that a flat tree's axes can be zoomed separately.
    /// Nodes stay round.
    glm::dvec2 stretch{1, 1};

    glm::dvec3 forward() const;
    glm::dvec3 right() const;
    glm::dvec3 up() const;
    glm::dvec3 eye() const { return target - distance * forward(); }

    glm::dquat orientation() const;
    /// The factor by which each of the drawing's axes is stretched.
    glm::dvec3 axisScales() const { return {stretch, 1}; }
    Camera unstretched() const;

    /// Swings about the target until it looks this way.
    void turnTo(glm::dvec3 direction);
    /// Like turnTo() above, but it sets up a new basis unless y can be the upward axis.
    void turnTo(glm::dvec3 direction, glm::dvec3 upward);
    /// Takes the other's direction and flatness.
    void turnLike(const Camera& other);
    /// Swings the eye around the target.
    void orbit(glm::dvec2 yawAndPitch);
    /// Turns the head: the eye stays and the target swings.
    void look(glm::dvec2 yawAndPitch);
    /// Scales the distance to `point`, which stays where it is on screen.
    void zoomToward(glm::dvec3 point, double factor);
    /// The same while the stretch changes too.
    void zoomToward(glm::dvec3 point, double factor, glm::dvec2 newStretch);
    /// Moves the target along the line of sight; the picture's geometry does not change.
    void refocus(double newDistance);

    bool operator==(const Camera&) const = default;
};

}  // namespace orrery::engine
