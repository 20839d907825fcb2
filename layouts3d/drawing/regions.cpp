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

std::optional<double> Surface::hit(glm::dvec3 origin, glm::dvec3 step) const {
    double times = -glm::dot(origin, normalAt({})) / glm::dot(step, normalAt({}));
    if (isCurved()) {
        const double nearest = -glm::dot(origin, step) / glm::dot(step, step);
        const glm::dvec3 miss = origin + nearest * step;
        const double inside = radius * radius - glm::dot(miss, miss);
        if (inside < 0) return std::nullopt;
        times = nearest - std::sqrt(inside / glm::dot(step, step));
    }
    return std::isfinite(times) && times > 0 ? std::optional(times) : std::nullopt;
}

std::span<const SubtreeRegion> SubtreeRegions::inside(NodeId outer) const {
    return std::ranges::equal_range(all, outer, {}, &SubtreeRegion::outer);
}

}  // namespace orrery
