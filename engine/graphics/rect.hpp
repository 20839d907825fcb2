#pragma once

#include <algorithm>
#include <utility>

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

    /// The shares of a move at which it enters and leaves. If it misses, the first is not the lesser.
    std::pair<float, float> sharesOf(glm::vec2 from, glm::vec2 move) const {
        float enter = 0;
        float leave = 1;
        for (int axis = 0; axis < 2; ++axis) {
            const float first = low[axis] - from[axis];
            const float last = high[axis] - from[axis];
            if (move[axis] != 0) {
                enter = std::max(enter, std::min(first / move[axis], last / move[axis]));
                leave = std::min(leave, std::max(first / move[axis], last / move[axis]));
            } else if (first >= 0 || last <= 0) {
                return {};
            }
        }
        return {enter, leave};
    }
};

}  // namespace orrery::engine
