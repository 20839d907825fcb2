#pragma once

#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include "engine/camera/camera.hpp"

namespace orrery::engine {

/// The least depth that is drawn, in view space.
inline constexpr float nearPlane = 1e-4F;

/// A camera and the picture that it fills. View space is described in shaders/common.glsl.
class Projection {
public:
    /// `eyeShift` moves the eye to the right by that share of its distance, with an off-axis frustum that
    /// leaves the target where it is in the picture.
    Projection(const Camera& camera, glm::uvec2 size, double eyeShift = 0);

    /// The eye is subtracted in doubles, which keeps a leaf steady however far it is from the origin.
    glm::dvec3 toView(glm::dvec3 world) const {
        glm::dvec3 view = undistorted(world);
        view.x += eyeShift_ * (view.z - 1);
        return fisheye_ ? throughFisheye(view, *fisheye_) : view;
    }
    /// How much larger than elsewhere things look at this place.
    double magnification(glm::dvec3 world) const {
        return fisheye_ ? fisheyeScale(undistorted(world), *fisheye_) : 1;
    }
    /// How many pixels the eye shift moves a point at this 1 / z to the right.
    double parallax(double inverseZ) const { return focal_ * eyeShift_ * (1 - inverseZ); }
    glm::dvec3 toWorld(glm::dvec2 pixel, double z) const;
    glm::dvec2 toPixel(glm::dvec3 view) const { return half_ + glm::dvec2(view) * (focal_ / view.z); }
    double toViewLength(double length) const { return length * unitsPerLength_; }

    /// How long a vector of the drawing is once it is stretched.
    double stretchedLength(glm::dvec3 vector) const { return glm::length(vector * scales_); }
    /// The radius at which a node is drawn. Where an axis is squeezed a large node shrinks with it, lest it
    /// cover its neighbours, and a small one keeps its size.
    double shownRadius(double radius) const { return squeeze_ < 1 ? squeezedRadius(radius) : radius; }
    const glm::dvec3& axisScales() const { return scales_; }
    /// Whether it shows the plane z = 0 upright and undistorted.
    bool isFrontal() const;
    /// The pixels that a unit spans along x and y in a frontal view.
    glm::dvec2 pixelsAUnit() const { return glm::dvec2(scales_) * (unitsPerLength_ * focal_); }

    /// Whether a sphere in view space reaches into the picture or its margin of a few pixels.
    bool sees(glm::dvec3 centre, double radius) const;
    /// Cuts a segment of some thickness to the picture and its margin; false if nothing is left.
    bool clip(glm::dvec3& from, glm::dvec3& to, double radius) const;

    bool hasFisheye() const { return fisheye_.has_value(); }
    /// What toView() does to a direction, apart from the zoom and from any fisheye.
    glm::dmat3 linearPart() const {
        return glm::dmat3(1, 0, 0, 0, 1, 0, eyeShift_, 0, 1) * rotation_ *
               glm::dmat3(scales_.x, 0, 0, 0, scales_.y, 0, 0, 0, 1);
    }
    const glm::dmat3& rotation() const { return rotation_; }
    double focal() const { return focal_; }
    glm::dvec2 size() const { return 2.0 * half_; }

private:
    glm::dvec3 undistorted(glm::dvec3 world) const {
        return rotation_ * ((world - eye_) * scales_ * unitsPerLength_);
    }
    double squeezedRadius(double radius) const;
    glm::dvec3 throughFisheye(glm::dvec3 view, glm::dvec2 centre) const;
    double fisheyeScale(glm::dvec3 view, glm::dvec2 centre) const;
    double fisheyeRadius() const;

    glm::dvec3 scales_;
    double squeeze_;        ///< The least of the scales.
    double squeezedLimit_;  ///< The radius up to which a node keeps its size under a squeeze.
    glm::dvec3 eye_;
    glm::dmat3 rotation_;
    double unitsPerLength_;
    glm::dvec2 half_;
    double focal_;
    glm::dvec2 slope_;  ///< The slopes of the side planes, with the margin.
    glm::dvec2 secant_;
    double eyeShift_;
    std::optional<glm::dvec2> fisheye_;
};

}  // namespace orrery::engine
