#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

namespace orrery::clustering {

/// A k-d tree with a bounding box at each cell (Friedman, Bentley and Finkel 1977).
class PointTree {
public:
    struct Point {
        glm::dvec3 position;
        std::uint32_t index;  ///< Its place among the points that were given.
    };

    explicit PointTree(std::span<const glm::dvec3> positions);

    /// In an order that keeps neighbours together.
    std::span<const Point> points() const { return points_; }

    /// For each cell, `valueOf(index)` of all its points joined in pairs.
    template <class ValueOf, class Join>
    auto summarise(ValueOf valueOf, Join join) const {
        std::vector<decltype(valueOf(0U))> values(cells_.size());
        for (std::size_t at = cells_.size(); at-- > 0;) {
            const Cell& cell = cells_[at];
            if (cell.halves != 0) {
                values[at] = join(values[cell.halves], values[cell.halves + 1]);
                continue;
            }
            values[at] = valueOf(points_[cell.first].index);
            for (const Point& point : pointsOf(cell).subspan(1))
                values[at] = join(values[at], valueOf(point.index));
        }
        return values;
    }

    /// Calls `visit(index, squaredDistance)` for the points of all cells that `opens(cell, squaredDistance)`
    /// accepts, the nearer half of a cell first.
    template <class Opens, class Visit>
    void search(const glm::dvec3& from, Opens opens, Visit visit) const {
        if (cells_.empty()) return;
        std::array<Pending, mostDepth> pending;
        std::size_t count = 0;
        pending[count++] = pendingCell(0, from);
        while (count > 0) {
            const Pending next = pending[--count];
            if (!opens(next.cell, next.squaredDistance)) continue;
            const Cell& cell = cells_[next.cell];
            if (cell.halves == 0) {
                for (const Point& point : pointsOf(cell)) visit(point.index, squared(point.position - from));
                continue;
            }
            Pending nearer = pendingCell(cell.halves, from);
            Pending farther = pendingCell(cell.halves + 1, from);
            if (farther.squaredDistance < nearer.squaredDistance) std::swap(nearer, farther);
            pending[count++] = farther;
            pending[count++] = nearer;
        }
    }

    static double squared(const glm::dvec3& vector) { return glm::dot(vector, vector); }

private:
    static constexpr std::size_t mostDepth = 34;

    struct Cell {
        std::uint32_t first = 0;
        std::uint32_t last = 0;
        std::uint32_t halves = 0;  ///< The first of its two halves; 0 for a leaf.
        glm::dvec3 low{};
        glm::dvec3 high{};
    };

    struct Pending {
        std::uint32_t cell;
        double squaredDistance;
    };

    std::span<const Point> pointsOf(const Cell& cell) const {
        return {points_.data() + cell.first, points_.data() + cell.last};
    }
    Pending pendingCell(std::uint32_t cell, const glm::dvec3& from) const {
        return {cell, squared(from - glm::clamp(from, cells_[cell].low, cells_[cell].high))};
    }

    std::vector<Point> points_;
    std::vector<Cell> cells_;
};

}  // namespace orrery::clustering
