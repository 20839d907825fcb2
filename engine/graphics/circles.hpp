#pragma once

#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>
#include <glm/mat2x3.hpp>

namespace orrery::engine {

/// Two unit vectors at right angles to the axis and to each other.
inline glm::dmat2x3 crossSection(glm::dvec3 axis) {
    const glm::dvec3 u =
        glm::normalize(glm::cross(axis, std::abs(axis.z) < 0.9 ? glm::dvec3(0, 0, 1) : glm::dvec3(1, 0, 0)));
    return {u, glm::cross(axis, u)};
}

/// A corner of a regular polygon in the unit circle.
inline glm::dvec2 onCircle(int side, int sides) {
    using std::numbers::pi;
    return {std::cos(2 * pi * side / sides), std::sin(2 * pi * side / sides)};
}

}  // namespace orrery::engine
