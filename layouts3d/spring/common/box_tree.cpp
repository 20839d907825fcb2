#include "layouts3d/spring/common/box_tree.hpp"

namespace orrery::force {
namespace {

using NumberedPoint = BoxTree::Entry;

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
    return box.longestAxis();
}

std::uint32_t leavesFor(std::size_t points, std::uint32_t leafSize) {
    return static_cast<std::uint32_t>((points + leafSize - 1) / leafSize);
}

/// Gives the first child as many points as its leaves hold.
auto fillingFirstChild(std::size_t points, std::uint32_t leafSize, const Pulse& pulse) {
    const std::uint32_t capacity = std::bit_ceil(leavesFor(points, leafSize)) * leafSize;
    return [capacity, &pulse](std::span<NumberedPoint> entries, std::uint32_t cell) {
        if (std::has_single_bit(cell)) pulse.beat();
        const std::uint32_t half = capacity / (2 * std::bit_floor(cell));
        if (entries.size() <= half) return static_cast<std::uint32_t>(entries.size());
        selectLowest(entries, half, longestAxis(entries));
        return half;
    };
}

}  // namespace

BoxTree::BoxTree(std::span<const glm::vec3> points, std::uint32_t leafSize, const Pulse& pulse,
                 std::span<const float> radii)
    : KdTree(points, radii, std::bit_ceil(leavesFor(points.size(), leafSize)),
             fillingFirstChild(points.size(), leafSize, pulse)),
      leafCount_(leavesFor(points.size(), leafSize)) {}

}  // namespace orrery::force
