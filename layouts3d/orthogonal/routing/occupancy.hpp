#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/orthogonal/geometry.hpp"

namespace orrery {

/// What is at a grid point: nothing, the wall around the grid, a node or an edge.
class Owner {
public:
    constexpr Owner() = default;
    explicit constexpr Owner(NodeId node) : code_(2 * indexOf(node) + 2) {}
    explicit constexpr Owner(EdgeId edge) : code_(2 * indexOf(edge) + 3) {}
    static constexpr Owner wall() {
        Owner owner;
        owner.code_ = 1;
        return owner;
    }

    constexpr bool isNode() const { return code_ > 1 && code_ % 2 == 0; }
    constexpr bool isEdge() const { return code_ > 1 && code_ % 2 == 1; }
    constexpr NodeId node() const { return NodeId{code_ / 2 - 1}; }
    constexpr EdgeId edge() const { return EdgeId{code_ / 2 - 1}; }
    constexpr bool operator==(const Owner&) const = default;

private:
    std::uint32_t code_ = 0;
};

inline constexpr Owner nobody;

/// The owner of every point of a box that starts at the origin, with a wall around it so that a walk along a
/// grid line needs no other test to stop.
class Occupancy {
public:
    using Cell = std::ptrdiff_t;

    explicit Occupancy(GridPoint sides)
        : bounds_{GridPoint(0), sides - 1},
          strides_{1, sides.x + 2, Cell{sides.x + 2} * (sides.y + 2)},
          owners_(strides_[2] * (sides.z + 2), Owner::wall()),
          bridges_(owners_.size()) {
        fill(bounds_, nobody);
    }

    const GridBox& bounds() const { return bounds_; }
    std::size_t cellCount() const { return owners_.size(); }
    Cell stride(Direction way) const { return strides_[way.axis] * way.sign; }
    Cell cellAt(GridPoint point) const {
        return (point.x + 1) + (point.y + 1) * strides_[1] + (point.z + 1) * strides_[2];
    }
    GridPoint pointAt(Cell cell) const {
        return GridPoint(cell % strides_[1], cell % strides_[2] / strides_[1], cell / strides_[2]) - 1;
    }
    Owner operator[](Cell cell) const { return owners_[cell]; }
    Owner operator[](GridPoint point) const { return owners_[cellAt(point)]; }

    void set(Cell cell, Owner owner) { owners_[cell] = owner; }

    void fill(const GridBox& box, Owner owner) {
        forEachPoint(box, [&](GridPoint point) { owners_[cellAt(point)] = owner; });
    }

    /// Gives the route's points, but for its two ends, to `owner`.
    void fill(std::span<const GridPoint> route, Owner owner) {
        forEachInnerCell(route, [&](Cell cell) { owners_[cell] = owner; });
        if (route.size() != 2 || manhattan(route[0], route[1]) != 1) return;
        bridges_[cellAt(lowest(route[0], route[1]))][heading(route[0], route[1]).axis] = owner != nobody;
    }

    /// Whether an edge of one step, which owns no point, leaves a cell this way.
    bool isBridged(Cell cell, Direction way) const {
        return bridges_[std::min(cell, cell + stride(way))][way.axis];
    }

    template <class Visit>
    void forEachInnerCell(std::span<const GridPoint> route, Visit visit) const {
        for (std::size_t i = 1; i < route.size(); ++i) {
            const Cell step = stride(heading(route[i - 1], route[i]));
            const Cell end = cellAt(route[i]);
            for (Cell cell = cellAt(route[i - 1]) + (i == 1 ? step : 0); cell != end; cell += step)
                visit(cell);
        }
    }

private:
    GridBox bounds_;
    std::array<Cell, 3> strides_;
    std::vector<Owner> owners_;
    std::vector<std::array<bool, 3>> bridges_;
};

}  // namespace orrery
