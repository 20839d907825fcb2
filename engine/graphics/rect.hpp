#pragma once

#include <glm/vec2.hpp>

namespace orrery::engine {

/// A rectangle in pixels.
struct Rect {
    glm::vec2 low{};
    glm::vec2 high{};

    Rect grown(glm::vec2 margin) const { return {low - margin, high + margin}; }
    bool overlaps(const Rect& other) const {
        return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y && other.low.y < high.y;
    }
    bool contains(glm::vec2 point) const { return overlaps({point, point}); }
};

}  // namespace orrery::engine
