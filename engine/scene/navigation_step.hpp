#pragma once

#include <cmath>
#include <span>

#include "engine/camera/gestures.hpp"
#include "engine/camera/picture_format.hpp"
#include "engine/graphics/draw_list.hpp"

namespace orrery::engine {

class Transition;

/// The share of a gap that exponential easing closes in this time.
inline double easing(double seconds, double timeConstant) {
    return 1 - std::exp(-seconds / timeConstant);
}

/// One frame of input, with the picture that the user saw.
struct NavigationStep {
    static constexpr double radiansAPicture = 3.6;
    static constexpr double picturesASecond = 0.6;

    const Transition& transition;
    std::span<const ProjectedNode> projectedNodes;
    Projection projection;
    const Gestures& gestures;
    Navigation navigation;
    glm::dvec3 velocity;  ///< The gestures' thrust, eased.
    double seconds;
    PictureFormat format;

    /// The yaw and pitch that a drag stands for.
    glm::dvec2 turn(glm::dvec2 drag) const {
        return glm::dvec2(-drag.x, drag.y) * radiansAPicture / projection.size().y;
    }
    /// The stick's turn in this frame, as the drag that would do the same.
    glm::dvec2 stickDrag() const {
        return gestures.turning * picturesASecond * projection.size().y * seconds;
    }
    /// How far the target must move for the picture to follow a drag.
    glm::dvec3 pan(glm::dvec2 drag) const { return projection.toWorld({}, 1) - projection.toWorld(drag, 1); }
};

/// Where the wheel zooms to, and between which distances from it.
struct ZoomTarget {
    glm::dvec3 point{};
    double nearest = 0;
    double farthest = 0;
    bool isDepthOnly = false;  ///< Only a flat tree's axis from the root to the leaves is zoomed.
};

}  // namespace orrery::engine
