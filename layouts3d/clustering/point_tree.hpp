#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/core/kd_tree.hpp"

namespace orrery::clustering {

/// Nearest-neighbour searches in a k-d tree that is split at the medians.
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
        std::vector<decltype(valueOf(0U))> values(2 * tree_.firstLeaf());
        for (std::uint32_t cell = 2 * tree_.firstLeaf() - 1; cell > 0; --cell) {
            if (tree_.isEmpty(cell)) continue;
            if (tree_.isLeaf(cell)) {
                values[cell] = valueOf(tree_.members(cell).front());
                for (const std::uint32_t index : tree_.members(cell).subspan(1))
                    values[cell] = join(values[cell], valueOf(index));
            } else {
                values[cell] = values[2 * cell];
                if (!tree_.isEmpty(2 * cell + 1)) values[cell] = join(values[cell], values[2 * cell + 1]);
            }
        }
        return values;
    }

    /// Calls `visit(index, squaredDistance)` for the points of all cells that `opens(cell, squaredDistance)`
    /// accepts, the nearer half of a cell first.
    template <class Opens, class Visit>
    void search(const glm::dvec3& from, Opens opens, Visit visit) const {
        if (points_.empty()) return;
        std::array<Pending, mostDepth> pending;
        std::size_t count = 0;
        pending[count++] = pendingCell(1, from);
        while (count > 0) {
            const Pending next = pending[--count];
            if (!opens(next.cell, next.squaredDistance)) continue;
            if (tree_.isLeaf(next.cell) || tree_.isEmpty(2 * next.cell + 1)) {
                for (const Point& point : pointsOf(next.cell))
                    visit(point.index, squared(point.position - from));
                continue;
            }
            Pending nearer = pendingCell(2 * next.cell, from);
            Pending farther = pendingCell(2 * next.cell + 1, from);
            if (farther.squaredDistance < nearer.squaredDistance) std::swap(nearer, farther);
            pending[count++] = farther;
            pending[count++] = nearer;
        }
    }

    static double squared(const glm::dvec3& vector) { return glm::dot(vector, vector); }

private:
    static constexpr std::size_t mostDepth = 34;

    struct Pending {
        std::uint32_t cell;
        double squaredDistance;
    };

    std::span<const Point> pointsOf(std::uint32_t cell) const {
        return {points_.data() + tree_.begin(cell), points_.data() + tree_.end(cell)};
    }

    Pending pendingCell(std::uint32_t cell, const glm::dvec3& from) const {
        return {cell, tree_.box(cell).squaredDistanceTo(from)};
    }

    KdTree<double> tree_;
    std::vector<Point> points_;
};

}  // namespace orrery::clustering
