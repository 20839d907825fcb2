#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/core/parallel.hpp"

namespace orrery {

/// An axis-aligned box. It is empty until it covers something.
template <class Scalar>
struct BoundingBox {
    using Point = glm::vec<3, Scalar>;

    Point low{std::numeric_limits<Scalar>::max()};
    Point high{std::numeric_limits<Scalar>::lowest()};

    void cover(const BoundingBox& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
    void cover(const Point& point, Scalar radius = 0) { cover({point - radius, point + radius}); }

    bool meets(const BoundingBox& other) const {
        const Point gap = glm::max(low - other.high, other.low - high);
        return std::max({gap.x, gap.y, gap.z}) <= 0;
    }
    Scalar squaredDistanceTo(const Point& point) const {
        const Point offset = point - glm::clamp(point, low, high);
        return glm::dot(offset, offset);
    }
    int longestAxis() const {
        const Point size = high - low;
        const int longer = size.y > size.x ? 1 : 0;
        return size.z > size[longer] ? 2 : longer;
    }
};

/// A k-d tree with a bounding box at each cell (Friedman, Bentley and Finkel 1977). It is a complete binary
/// tree and needs no pointers: cell 1 is the root, and cell c has the children 2c and 2c + 1. Cells may be
/// empty.
template <class Scalar>
class KdTree {
public:
    using Box = BoundingBox<Scalar>;

    struct Entry {
        typename Box::Point point;
        std::uint32_t number;
    };

    /// `leaves` is a power of two. `split(entries, cell)` reorders the entries of an inner cell and returns
    /// how many go to its first child; it is called from several threads. If there are `radii`, the boxes
    /// cover the spheres.
    template <class Split>
    KdTree(std::span<const typename Box::Point> points, std::span<const Scalar> radii, std::uint32_t leaves,
           const Split& split)
        : order_(points.size()), firstLeaf_(leaves), cells_(2 * leaves), boxes_(2 * leaves) {
        sortIntoCells(points, split);
        for (std::uint32_t leaf = firstLeaf_; leaf < 2 * firstLeaf_; ++leaf)
            for (const std::uint32_t number : members(leaf))
                boxes_[leaf].cover(points[number], radii.empty() ? 0 : radii[number]);
        for (std::uint32_t cell = 2 * firstLeaf_ - 1; cell > 1; --cell) boxes_[cell / 2].cover(boxes_[cell]);
    }

    /// The points' numbers, so that those of each cell follow one another.
    std::span<const std::uint32_t> order() const { return order_; }

    std::uint32_t firstLeaf() const { return firstLeaf_; }
    bool isLeaf(std::uint32_t cell) const { return cell >= firstLeaf_; }
    const Box& box(std::uint32_t cell) const { return boxes_[cell]; }

    /// Where in the order a cell's points begin and end.
    std::uint32_t begin(std::uint32_t cell) const { return cells_[cell].begin; }
    std::uint32_t end(std::uint32_t cell) const { return cells_[cell].end; }
    bool isEmpty(std::uint32_t cell) const { return begin(cell) == end(cell); }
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
    struct Range {
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
    };

    template <class Split>
    void sortIntoCells(std::span<const typename Box::Point> points, const Split& split) {
        const auto count = static_cast<std::uint32_t>(points.size());
        std::vector<Entry> entries(count);
        for (std::uint32_t at = 0; at < count; ++at) entries[at] = {points[at], at};
        const auto splitCells = [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t cell = from; cell < to; ++cell) {
                const Range own = cells_[cell];
                const std::uint32_t middle =
                    own.begin + split(std::span(entries).subspan(own.begin, own.end - own.begin), cell);
                cells_[2 * cell] = {own.begin, middle};
                cells_[2 * cell + 1] = {middle, own.end};
            }
        };
        cells_[1] = {0, count};
        for (std::uint32_t first = 1; first < firstLeaf_; first *= 2)
            parallelChunks(first, 2 * first, splitCells, 1 + parallelGrain / (1 + count / first));
        std::ranges::transform(entries, order_.begin(), &Entry::number);
    }

    std::vector<std::uint32_t> order_;
    std::uint32_t firstLeaf_;
    std::vector<Range> cells_;
    std::vector<Box> boxes_;
};

}  // namespace orrery
