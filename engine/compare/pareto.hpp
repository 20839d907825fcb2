#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <tuple>
#include <vector>

#include <glm/vec2.hpp>

namespace orrery::engine {

/// The points that no other beats, where less is better in both, by rising x.
inline std::vector<std::size_t> paretoFront(std::span<const glm::dvec2> points) {
    std::vector<std::size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t at) { return std::tuple(points[at].x, points[at].y, at); });
    std::vector<std::size_t> front;
    for (const std::size_t at : order)
        if (front.empty() || points[at].y < points[front.back()].y || points[at] == points[front.back()])
            front.push_back(at);
    return front;
}

}  // namespace orrery::engine
