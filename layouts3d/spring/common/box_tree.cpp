#include "layouts3d/spring/common/box_tree.hpp"

#include "layouts3d/core/parallel.hpp"

namespace orrery::force {
namespace {

struct NumberedPoint {
    glm::vec3 point;
    std::uint32_t number;
};

/// A number that rises with the coordinate and differs for every point.
std::uint64_t sortKey(const NumberedPoint& entry, int axis) {
    const auto bits = std::bit_cast<std::uint32_t>(entry.point[axis]);
    const std::uint32_t rising = bits ^ ((0U - (bits >> 31)) | 0x8000'0000U);
    return (std::uint64_t{rising} << 32) | entry.number;
}

/// Quickselect without branches on the comparisons, which a processor cannot predict. It is three times as
/// fast as std::nth_element, and orders the same way with every standard library.
void selectLowest(std::span<NumberedPoint> entries, std::size_t count, int axis) {
    Random random(entries.size());
    while (count > 0 && count < entries.size()) {
        const auto anyKey = [&] {
            return sortKey(entries[random.below(static_cast<std::uint32_t>(entries.size()))], axis);
        };
        const std::uint64_t a = anyKey();
        const std::uint64_t b = anyKey();
        const std::uint64_t pivot = std::clamp(anyKey(), std::min(a, b), std::max(a, b));
        std::size_t lower = 0;
        for (NumberedPoint& entry : entries) {
            const bool isLower = sortKey(entry, axis) <= pivot;
            std::swap(entry, entries[lower]);
            lower += isLower ? 1 : 0;
        }
        if (lower > count) {
            entries = entries.first(lower);
        } else {
            entries = entries.subspan(lower);
            count -= lower;
        }
    }
}

int longestAxis(std::span<const NumberedPoint> entries) {
    constexpr std::size_t enough = 32;
    Box box;
    for (std::size_t at = 0; at < entries.size(); at += 1 + entries.size() / enough)
        box.cover(entries[at].point);
    const glm::vec3 size = box.high - box.low;
    const int longer = size.y > size.x ? 1 : 0;
    return size.z > size[longer] ? 2 : longer;
}

}  // namespace

BoxTree::BoxTree(std::span<const glm::vec3> points, std::uint32_t leafSize, const Pulse& pulse,
                 std::span<const float> radii)
    : order_(points.size()),
      leafSize_(leafSize),
      firstLeaf_(std::bit_ceil(leafCount())),
      boxes_(2 * firstLeaf_) {
    sortIntoCells(points, pulse);
    for (std::uint32_t at = 0; at < size(); ++at)
        boxes_[firstLeaf_ + at / leafSize_].cover(points[order_[at]], radii.empty() ? 0 : radii[order_[at]]);
    for (std::uint32_t cell = 2 * firstLeaf_ - 1; cell > 1; --cell) boxes_[cell / 2].cover(boxes_[cell]);
}

void BoxTree::sortIntoCells(std::span<const glm::vec3> points, const Pulse& pulse) {
    std::vector<NumberedPoint> entries(size());
    for (std::uint32_t at = 0; at < size(); ++at) entries[at] = {points[at], at};
    const auto split = [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t cell = from; cell < to; ++cell) {
            const auto own = std::span(entries).subspan(begin(cell), end(cell) - begin(cell));
            if (own.size() > capacity(cell) / 2) selectLowest(own, capacity(cell) / 2, longestAxis(own));
        }
    };
    for (std::uint32_t first = 1; first < firstLeaf_; first *= 2) {
        pulse.beat();
        parallelChunks(first, 2 * first, split, 1 + parallelGrain / capacity(first));
    }
    std::ranges::transform(entries, order_.begin(), &NumberedPoint::number);
}

}  // namespace orrery::force
