#pragma once

#include <glm/mat3x3.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/hyperbolic/navigation.hpp"

namespace orrery {

/// The tangent of half the vertical field of view of 40°.
inline constexpr double halfViewSlope = 0.36397023426620234;

/// Looks at `target` from `distance` away. It has no roll: the world's y is always up.
struct Camera {
    glm::dvec3 target{};
    double distance = 10;
    double yaw = 0;    ///< Radians about y; 0 looks along -z.
    double pitch = 0;  ///< Radians; positive looks down.
    Vantage vantage;   ///< In a hyperbolic drawing, what the ball shows.

    glm::dvec3 forward() const;
    glm::dvec3 right() const;
    glm::dvec3 up() const;
    glm::dvec3 eye() const { return target - distance * forward(); }

    /// Swings the eye around the target.
    void orbit(glm::dvec2 yawAndPitch);
    /// Turns the head: the eye stays and the target swings.
    void look(glm::dvec2 yawAndPitch);
    /// Scales the distance to `point`, which stays where it is on screen.
    void zoomToward(glm::dvec3 point, double factor);
    /// Moves the target along the line of sight; the picture's geometry does not change.
    void refocus(double newDistance);

    bool operator==(const Camera&) const = default;
};

/// A camera and the picture that it fills. View space is described in shaders/common.glsl.
class Lens {
public:
    Lens(const Camera& camera, glm::uvec2 size);

    /// The eye is subtracted in doubles, which keeps a leaf steady however far it is from the origin.
    glm::dvec3 toView(glm::dvec3 world) const { return rotation_ * ((world - eye_) * unitsPerLength_); }
    glm::dvec3 toWorld(glm::dvec2 pixel, double z) const;
    glm::dvec2 toPixel(glm::dvec3 view) const { return half_ + glm::dvec2(view) * (focal_ / view.z); }
    double toViewLength(double length) const { return length * unitsPerLength_; }

    /// Whether a sphere in view space reaches into the picture or its margin of a few pixels.
    bool sees(glm::dvec3 centre, double radius) const;
    /// Cuts a segment of some thickness to the picture and its margin; false if nothing is left.
    bool clip(glm::dvec3& from, glm::dvec3& to, double radius) const;

    const glm::dmat3& rotation() const { return rotation_; }
    double focal() const { return focal_; }
    glm::dvec2 size() const { return 2.0 * half_; }

private:
    glm::dvec3 eye_;
    glm::dmat3 rotation_;
    double unitsPerLength_;
    glm::dvec2 half_;
    double focal_;
    glm::dvec2 slope_;  ///< Of the margin's planes.
    glm::dvec2 secant_;
};

}  // namespace orrery
