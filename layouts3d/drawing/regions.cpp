#include "layouts3d/drawing/regions.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

namespace orrery {

glm::dvec3 Surface::normalAt(glm::dvec2 point) const {
    if (!isCurved()) return shape == Shape::Level ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1);
    const glm::dvec2 unit = point / radius;
    if (shape == Shape::Dome) {
        const double squared = glm::dot(unit, unit);
        const glm::dvec2 out = std::sqrt(std::max(1 - squared / 4, 0.0)) * unit;
        return {out.x, 1 - squared / 2, -out.y};
    }
    const double longitude = unit.x / globeParallel;
    const double up = std::clamp(unit.y * globeParallel, -1.0, 1.0);
    const double out = std::sqrt(1 - up * up);
    return {out * std::sin(longitude), up, out * std::cos(longitude)};
}

glm::dvec3 Surface::pointAt(glm::dvec2 point, double height) const {
    if (isCurved()) return (radius + height) * normalAt(point);
    return shape == Shape::Level ? glm::dvec3(point.x, height, -point.y) : glm::dvec3(point, height);
}

std::span<const SubtreeRegion> SubtreeRegions::inside(NodeId outer) const {
    return std::ranges::equal_range(all, outer, {}, &SubtreeRegion::outer);
}

}  // namespace orrery
