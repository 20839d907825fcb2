#include "layouts3d/clustering/point_tree.hpp"

#include <algorithm>

namespace orrery::clustering {

PointTree::PointTree(std::span<const glm::dvec3> positions) {
    constexpr std::uint32_t mostInLeaf = 8;
    const auto count = static_cast<std::uint32_t>(positions.size());
    points_.reserve(count);
    for (std::uint32_t index = 0; index < count; ++index) points_.push_back({positions[index], index});
    if (count > 0) cells_.push_back({.last = count});

    for (std::size_t at = 0; at < cells_.size(); ++at) {
        Cell cell = cells_[at];
        cell.low = cell.high = points_[cell.first].position;
        for (const Point& point : pointsOf(cell)) {
            cell.low = glm::min(cell.low, point.position);
            cell.high = glm::max(cell.high, point.position);
        }
        if (cell.last - cell.first > mostInLeaf) {
            const glm::dvec3 sides = cell.high - cell.low;
            int axis = sides.y > sides.x ? 1 : 0;
            if (sides.z > sides[axis]) axis = 2;
            const std::uint32_t middle = cell.first + (cell.last - cell.first) / 2;
            std::nth_element(
                points_.begin() + cell.first, points_.begin() + middle, points_.begin() + cell.last,
                [axis](const Point& a, const Point& b) { return a.position[axis] < b.position[axis]; });
            cell.halves = static_cast<std::uint32_t>(cells_.size());
            cells_.push_back({.first = cell.first, .last = middle});
            cells_.push_back({.first = middle, .last = cell.last});
        }
        cells_[at] = cell;
    }
}

}  // namespace orrery::clustering
