#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <glm/common.hpp>

#include "layouts3d/spring/common/unfolding.hpp"

namespace orrery::force {

/// Empty until it covers something.
struct Box {
    glm::vec3 low{std::numeric_limits<float>::max()};
    glm::vec3 high{std::numeric_limits<float>::lowest()};

    void cover(const Box& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
    void cover(const glm::vec3& point, float radius = 0) { cover({point - radius, point + radius}); }
    bool meets(const Box& other) const {
        const glm::vec3 gap = glm::max(low - other.high, other.low - high);
        return std::max({gap.x, gap.y, gap.z}) <= 0;
    }
    float squaredDistanceTo(const glm::vec3& point) const {
        return squared(point - glm::clamp(point, low, high));
    }
};

/// A k-d tree whose leaves, but for the last, are all full, so that it needs no pointers: cell 1 is the root,
/// and cell c has the children 2c and 2c + 1. Its depth does not depend on how the points are spread.
class BoxTree {
public:
    /// `leafSize` is a power of two. If there are `radii`, the boxes cover the spheres.
    BoxTree(std::span<const glm::vec3> points, std::uint32_t leafSize, const Pulse& pulse,
            std::span<const float> radii = {});

    /// The points' numbers, so that those of each cell follow one another.
    std::span<const std::uint32_t> order() const { return order_; }
    std::uint32_t firstLeaf() const { return firstLeaf_; }
    /// Those that hold points.
    std::uint32_t leafCount() const { return (size() + leafSize_ - 1) / leafSize_; }
    bool isLeaf(std::uint32_t cell) const { return cell >= firstLeaf_; }
    const Box& box(std::uint32_t cell) const { return boxes_[cell]; }

    /// Where in the order a cell's points begin and end.
    std::uint32_t begin(std::uint32_t cell) const {
        return std::min(size(), (cell - std::bit_floor(cell)) * capacity(cell));
    }
    std::uint32_t end(std::uint32_t cell) const { return std::min(size(), begin(cell) + capacity(cell)); }
    std::span<const std::uint32_t> members(std::uint32_t cell) const {
        return order().subspan(begin(cell), end(cell) - begin(cell));
    }

    /// Visits cells depth first, empty ones too, and goes into those for which `enter` returns true.
    template <class Enter>
    void walk(const Enter& enter) const {
        std::uint32_t cell = 1;
        do {
            if (enter(cell) && !isLeaf(cell)) {
                cell *= 2;
            } else {
                ++cell;
                cell >>= std::countr_zero(cell);
            }
        } while (cell > 1);
    }

private:
    std::uint32_t size() const { return static_cast<std::uint32_t>(order_.size()); }
    std::uint32_t capacity(std::uint32_t cell) const {
        return (firstLeaf_ * leafSize_) >> (31 - std::countl_zero(cell));
    }
    void sortIntoCells(std::span<const glm::vec3> points, const Pulse& pulse);

    std::vector<std::uint32_t> order_;
    std::uint32_t leafSize_;
    std::uint32_t firstLeaf_;
    std::vector<Box> boxes_;
};

}  // namespace orrery::force
