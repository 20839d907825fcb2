#include "layouts3d/clustering/point_tree.hpp"

#include <algorithm>
#include <bit>

namespace orrery::clustering {
namespace {

constexpr std::uint32_t mostInLeaf = 8;

std::uint32_t splitAtMedian(std::span<KdTree<double>::Entry> entries, std::uint32_t /*cell*/) {
    const auto count = static_cast<std::uint32_t>(entries.size());
    if (count <= mostInLeaf) return count;
    BoundingBox<double> box;
    for (const auto& entry : entries) box.cover(entry.point);
    std::nth_element(
        entries.begin(), entries.begin() + count / 2, entries.end(),
        [axis = box.longestAxis()](const auto& a, const auto& b) { return a.point[axis] < b.point[axis]; });
    return count / 2;
}

}  // namespace

PointTree::PointTree(std::span<const glm::dvec3> positions)
    : tree_(positions, {},
            std::bit_ceil(static_cast<std::uint32_t>(positions.size() + mostInLeaf - 1) / mostInLeaf),
            splitAtMedian) {
    points_.reserve(positions.size());
    for (const std::uint32_t index : tree_.order()) points_.push_back({positions[index], index});
}

}  // namespace orrery::clustering
