#pragma once

#include <span>

#include "engine/camera/projection.hpp"

namespace orrery::engine {

struct Ball {
    glm::dvec3 centre;
    double radius;
};

/// The camera, moved without turning so that the balls fill the share `fill` of the picture's width or
/// height. It keeps its stretch.
Camera framed(Camera camera, std::span<const Ball> balls, double aspect, glm::dvec2 fill);

/// The same for the part of the picture between two corners. The whole runs from -1 to 1, rightward and
/// upward.
Camera framedBetween(Camera camera, std::span<const Ball> balls, double aspect, glm::dvec2 lowCorner,
                     glm::dvec2 highCorner);

}  // namespace orrery::engine
