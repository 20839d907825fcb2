#pragma once

#include <span>

#include <glm/common.hpp>

#include "engine/graphics/rect.hpp"

// Polygons in pixels. None may be empty.
namespace orrery::engine {

struct PolygonMass {
    glm::vec2 centroid;
    float signedArea;  ///< Positive if it runs clockwise on screen.
};

inline PolygonMass massOf(std::span<const glm::vec2> polygon) {
    glm::vec2 moment(0);
    float area = 0;
    for (std::size_t at = 2; at < polygon.size(); ++at) {
        const glm::vec2 a = polygon[at - 1] - polygon.front();
        const glm::vec2 b = polygon[at] - polygon.front();
        const float slice = (a.x * b.y - a.y * b.x) / 2;
        moment += slice * (a + b) / 3.0F;
        area += slice;
    }
    return {polygon.front() + (area == 0 ? moment : moment / area), area};
}

inline Rect boundsOf(std::span<const glm::vec2> polygon) {
    Rect bounds{polygon.front(), polygon.front()};
    for (const glm::vec2 point : polygon)
        bounds = {glm::min(bounds.low, point), glm::max(bounds.high, point)};
    return bounds;
}

/// For a convex polygon that runs clockwise on screen.
inline bool convexContains(std::span<const glm::vec2> polygon, glm::vec2 point) {
    for (glm::vec2 from = polygon.back(); const glm::vec2 to : polygon) {
        if ((to.x - from.x) * (point.y - from.y) < (to.y - from.y) * (point.x - from.x)) return false;
        from = to;
    }
    return true;
}

}  // namespace orrery::engine
