#include "layouts3d/trees/convex_polygon.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>

#include "layouts3d/core/portable.hpp"

namespace orrery::convex {
namespace {

/// Below this share a part may be rounder in a corner than across the polygon.
constexpr double cornerShare = 0.3;
/// The least depth of a part, over the side of a square of its area.
constexpr double leastDepth = 0.55;
constexpr std::size_t fewCorners = 5;

double cross(glm::dvec2 a, glm::dvec2 b) {
    return a.x * b.y - a.y * b.x;
}
glm::dvec2 leftOf(glm::dvec2 direction) {
    return {-direction.y, direction.x};
}
std::size_t after(Corners polygon, std::size_t at) {
    return at + 1 == polygon.size() ? 0 : at + 1;
}
std::size_t before(Corners polygon, std::size_t at) {
    return (at == 0 ? polygon.size() : at) - 1;
}

/// The line dot(point, direction) = offset. The part that it takes off lies behind it.
struct Cut {
    glm::dvec2 direction{};
    double offset = 0;
    double depth = 0;
    double length = std::numeric_limits<double>::infinity();
};

/// Walks from a corner along one side of a polygon, in a frame whose x axis is the direction of a sweep.
class Flank {
public:
    Flank(Corners polygon, std::size_t corner, glm::dvec2 direction)
        : polygon_(polygon), direction_(direction), corner_(corner), to_(local(corner)) {}

    std::size_t corner() const { return corner_; }
    double end() const { return to_.x; }
    double acrossAt(double along) const { return from_.y + slope_ * (along - from_.x); }

    void advanceTo(std::size_t corner) {
        corner_ = corner;
        from_ = std::exchange(to_, local(corner));
        slope_ = to_.x > from_.x ? (to_.y - from_.y) / (to_.x - from_.x) : 0;
    }

private:
    glm::dvec2 local(std::size_t at) const {
        return {glm::dot(polygon_[at], direction_), cross(direction_, polygon_[at])};
    }

    Corners polygon_;
    glm::dvec2 direction_;
    std::size_t corner_;
    glm::dvec2 to_;
    glm::dvec2 from_{};
    double slope_ = 0;
};

/// Sweeps a line along `direction` until `area` lies behind it. Between two corners its length is linear.
Cut sweep(Corners polygon, glm::dvec2 direction, double area) {
    std::size_t first = 0;
    double start = glm::dot(polygon.front(), direction);
    for (std::size_t at = 1; at < polygon.size(); ++at) {
        const double along = glm::dot(polygon[at], direction);
        first = along < start ? at : first;
        start = std::min(start, along);
    }
    Flank right(polygon, first, direction);
    Flank left = right;
    right.advanceTo(after(polygon, first));
    left.advanceTo(before(polygon, first));
    Cut cut{direction, start};
    for (std::size_t step = 0; step < polygon.size(); ++step) {
        const double end = std::min(right.end(), left.end());
        if (const double span = end - cut.offset; span > 0) {
            const double near = left.acrossAt(cut.offset) - right.acrossAt(cut.offset);
            const double far = left.acrossAt(end) - right.acrossAt(end);
            if (const double slab = (near + far) / 2 * span; slab < area) {
                area -= slab;
                cut.offset = end;
            } else {
                cut.length = std::sqrt(std::max(0.0, near * near + 2 * area * (far - near) / span));
                cut.offset += 2 * area / (near + cut.length);
                break;
            }
        }
        if (right.end() <= left.end()) {
            right.advanceTo(after(polygon, right.corner()));
        } else {
            left.advanceTo(before(polygon, left.corner()));
        }
    }
    cut.depth = cut.offset - start;
    return cut;
}

/// A cut through a corner leaves no side too short to have a direction.
void split(Corners polygon, const Cut& cut, Polygon& behind, Polygon& ahead) {
    behind.clear();
    ahead.clear();
    const auto sideOf = [&](glm::dvec2 point) {
        const double side = glm::dot(point, cut.direction) - cut.offset;
        return std::abs(side) < 1e-5 * cut.depth ? 0 : side;
    };
    glm::dvec2 from = polygon.back();
    double fromSide = sideOf(from);
    for (const glm::dvec2 to : polygon) {
        const double toSide = sideOf(to);
        if (fromSide * toSide < 0) {
            behind.push_back(from + fromSide / (fromSide - toSide) * (to - from));
            ahead.push_back(behind.back());
        }
        if (toSide <= 0) behind.push_back(to);
        if (toSide >= 0) ahead.push_back(to);
        from = to;
        fromSide = toSide;
    }
}

/// The direction in which the area spreads most.
glm::dvec2 principalAxis(Corners polygon, glm::dvec2 centroid) {
    double difference = 0;
    double product = 0;
    glm::dvec2 a = polygon.back() - centroid;
    for (const glm::dvec2 corner : polygon) {
        const glm::dvec2 b = corner - centroid;
        const glm::dvec2 squares = a * a + a * b + b * b;
        difference += cross(a, b) * (squares.x - squares.y);
        product += cross(a, b) * (2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y);
        a = b;
    }
    const double spread = std::sqrt(difference * difference + product * product);
    if (spread == 0) return {1, 0};
    return glm::normalize(difference >= 0 ? glm::dvec2(spread + difference, product)
                                          : glm::dvec2(product, spread - difference));
}

/// The inward bisector of the sharpest corner.
glm::dvec2 intoSharpestCorner(Corners polygon) {
    glm::dvec2 best{};
    glm::dvec2 arriving = glm::normalize(polygon.front() - polygon.back());
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const glm::dvec2 leaving = glm::normalize(polygon[after(polygon, at)] - polygon[at]);
        if (const glm::dvec2 turn = leaving - arriving; glm::dot(turn, turn) > glm::dot(best, best))
            best = turn;
        arriving = leaving;
    }
    return glm::normalize(best);
}

/// Takes as much off each end along `direction` as leaves `area`.
void keepMiddle(Polygon& polygon, glm::dvec2 direction, double area) {
    const double excess = massOf(polygon).area - area;
    if (excess < 0.05 * area) return;
    Polygon end;
    Polygon rest;
    split(polygon, sweep(polygon, direction, excess / 2), end, rest);
    split(rest, sweep(rest, -direction, excess / 2), end, polygon);
}

}  // namespace

Mass massOf(Corners polygon) {
    Mass mass;
    for (std::size_t at = 2; at < polygon.size(); ++at) {
        const glm::dvec2 a = polygon[at - 1] - polygon.front();
        const glm::dvec2 b = polygon[at] - polygon.front();
        mass.area += cross(a, b);
        mass.centroid += cross(a, b) * (a + b);
    }
    mass.centroid = polygon.front() + mass.centroid * (1 / (3 * mass.area));
    mass.area /= 2;
    return mass;
}

double clearance(Corners polygon, glm::dvec2 point) {
    double least = std::numeric_limits<double>::infinity();
    glm::dvec2 from = polygon.back();
    for (const glm::dvec2 to : polygon) {
        const double height = cross(to - from, point - from);
        least = std::min(least, height * std::abs(height) / glm::dot(to - from, to - from));
        from = to;
    }
    return std::copysign(std::sqrt(std::abs(least)), least);
}

glm::dvec2 longestSide(Corners polygon) {
    glm::dvec2 longest{};
    glm::dvec2 from = polygon.back();
    for (const glm::dvec2 to : polygon) {
        if (glm::dot(to - from, to - from) > glm::dot(longest, longest)) longest = to - from;
        from = to;
    }
    return glm::normalize(longest);
}

void divide(Corners polygon, double share, glm::dvec2 hint, Polygon& first, Polygon& second) {
    const Mass mass = massOf(polygon);
    const bool firstIsSmaller = share <= 0.5;
    const double area = std::min(share, 1 - share) * mass.area;
    const glm::dvec2 awayFromSmaller = firstIsSmaller ? mass.centroid - hint : hint - mass.centroid;
    Cut best;
    const auto consider = [&](glm::dvec2 direction) {
        if (const Cut cut = sweep(polygon, direction, area); cut.length < best.length) best = cut;
    };
    const auto considerAxis = [&](glm::dvec2 axis) {
        consider(glm::dot(axis, awayFromSmaller) >= 0 ? axis : -axis);
    };
    // With few corners, the cuts that are passed over here are hardly ever the shortest.
    const bool hasManyCorners = polygon.size() > fewCorners;
    if (hasManyCorners) considerAxis(principalAxis(polygon, mass.centroid));
    if (hasManyCorners || area > cornerShare / 2 * mass.area) considerAxis(longestSide(polygon));
    if (area < cornerShare * mass.area) consider(intoSharpestCorner(polygon));

    Polygon& smaller = firstIsSmaller ? first : second;
    const double lacking = area < 0.03 * mass.area ? leastDepth * std::sqrt(area) - best.depth : 0;
    best.offset += std::max(lacking, 0.0);
    split(polygon, best, smaller, firstIsSmaller ? second : first);
    if (lacking > 0) keepMiddle(smaller, leftOf(best.direction), area);
}

void roundCorners(Corners polygon, double radius, Polygon& rounded) {
    constexpr double gentleCosine = 0.8;
    rounded.clear();
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const glm::dvec2 corner = polygon[at];
        const glm::dvec2 back = polygon[before(polygon, at)] - corner;
        const glm::dvec2 on = polygon[after(polygon, at)] - corner;
        const double backLength = glm::length(back);
        const double onLength = glm::length(on);
        const double cosine = -glm::dot(back, on) / (backLength * onLength);
        if (cosine > gentleCosine) {
            rounded.push_back(corner);
            continue;
        }
        const double reach = radius * std::sqrt((1 - cosine) / std::max(1 + cosine, 0.1));
        const glm::dvec2 from = std::min(reach / backLength, 0.48) * back;
        const glm::dvec2 to = std::min(reach / onLength, 0.48) * on;
        // A quadratic Bézier curve.
        for (const double t : {0.0, 1 / 3.0, 2 / 3.0, 1.0})
            rounded.push_back(corner + (1 - t) * (1 - t) * from + t * t * to);
    }
}

Polygon disc(double area) {
    constexpr int sides = 72;
    constexpr double step = 2 * std::numbers::pi / sides;
    Polygon polygon;
    for (int side = 0; side < sides; ++side)
        polygon.emplace_back(portable(std::cos(side * step)), portable(std::sin(side * step)));
    const double radius = std::sqrt(area / massOf(polygon).area);
    for (glm::dvec2& corner : polygon) corner *= radius;
    return polygon;
}

}  // namespace orrery::convex
