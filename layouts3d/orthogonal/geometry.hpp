#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

#include "layouts3d/core/random.hpp"
#include "layouts3d/drawing/drawing.hpp"

namespace orrery {

using GridPoint = glm::ivec3;

/// An edge's corners from source to target, both ends included.
using Route = std::vector<GridPoint>;

inline constexpr std::array<int, 3> axes{0, 1, 2};

/// One of the six ways to leave a grid point.
struct Direction {
    int axis = 0;  ///< 0, 1, 2 for x, y, z.
    int sign = 1;  ///< 1 or -1.

    GridPoint step() const { return {axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0}; }
    Direction opposite() const { return {axis, -sign}; }
    bool operator==(const Direction&) const = default;
};

inline constexpr std::array<Direction, 6> directions{{{0, 1}, {1, 1}, {2, 1}, {0, -1}, {1, -1}, {2, -1}}};

/// The way from one point to another on the same grid line.
inline Direction heading(GridPoint from, GridPoint to) {
    const int axis = (from.y != to.y ? 1 : 0) + (from.z != to.z ? 2 : 0);
    return {axis, to[axis] > from[axis] ? 1 : -1};
}

inline int differingAxes(GridPoint a, GridPoint b) {
    return (a.x != b.x ? 1 : 0) + (a.y != b.y ? 1 : 0) + (a.z != b.z ? 1 : 0);
}

inline int manhattan(GridPoint a, GridPoint b) {
    return std::abs(a.x - b.x) + std::abs(a.y - b.y) + std::abs(a.z - b.z);
}

inline GridPoint lowest(GridPoint a, GridPoint b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)};
}

inline GridPoint highest(GridPoint a, GridPoint b) {
    return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
}

inline GridBox pointBox(GridPoint point) {
    return {point, point};
}

/// The box with these opposite corners. A segment is such a box, too.
inline GridBox spanned(GridPoint a, GridPoint b) {
    return {lowest(a, b), highest(a, b)};
}

inline GridBox joined(const GridBox& a, const GridBox& b) {
    return {lowest(a.low, b.low), highest(a.high, b.high)};
}

inline bool touch(const GridBox& a, const GridBox& b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
           a.low.z <= b.high.z && b.low.z <= a.high.z;
}

inline bool contains(const GridBox& box, GridPoint point) {
    return touch(box, pointBox(point));
}

/// The steps from one box to the other along each axis.
inline GridPoint gaps(const GridBox& a, const GridBox& b) {
    return highest(highest(a.low - b.high, b.low - a.high), GridPoint(0));
}

/// Of any route across such gaps.
inline int fewestBends(GridPoint gaps) {
    return std::max(0, differingAxes(gaps, GridPoint(0)) - 1);
}

/// The outermost layer of a box's points in one direction.
inline GridBox faceOf(GridBox box, Direction way) {
    box.low[way.axis] = box.high[way.axis] = way.sign > 0 ? box.high[way.axis] : box.low[way.axis];
    return box;
}

/// Grid points along each axis.
inline GridPoint sidesOf(const GridBox& box) {
    return box.high - box.low + 1;
}

inline std::uint64_t volumeOf(const GridBox& box) {
    const GridPoint sides = sidesOf(box);
    return static_cast<std::uint64_t>(sides.x) * sides.y * sides.z;
}

/// The points within `reach` of a box along every axis, from the origin to `last` at most.
inline GridBox around(const GridBox& box, int reach, GridPoint last) {
    return {highest(box.low - reach, GridPoint(0)), lowest(box.high + reach, last)};
}

inline GridPoint randomPoint(const GridBox& box, Random& random) {
    GridPoint point = box.low;
    for (const int axis : axes) point[axis] += static_cast<int>(random.below(sidesOf(box)[axis]));
    return point;
}

template <class Visit>
void forEachPoint(const GridBox& box, Visit visit) {
    for (int z = box.low.z; z <= box.high.z; ++z)
        for (int y = box.low.y; y <= box.high.y; ++y)
            for (int x = box.low.x; x <= box.high.x; ++x) visit(GridPoint(x, y, z));
}

inline std::uint64_t lengthOf(std::span<const GridPoint> route) {
    std::uint64_t length = 0;
    for (std::size_t i = 1; i < route.size(); ++i) length += manhattan(route[i - 1], route[i]);
    return length;
}

/// Appends a point, so that a route never repeats a corner, has one where it runs straight, or doubles back.
inline void extend(Route& route, GridPoint point) {
    if (route.size() >= 2 && differingAxes(route[route.size() - 2], point) <= 1) route.pop_back();
    if (route.empty() || route.back() != point) route.push_back(point);
}

}  // namespace orrery
