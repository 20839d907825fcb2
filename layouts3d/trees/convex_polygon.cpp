#include "layouts3d/trees/convex_polygon.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include <glm/geometric.hpp>

namespace orrery::convex {
namespace {

/// Below this share a part may be rounder in a corner than across the polygon.
constexpr double cornerShare = 0.3;
/// The least depth of a part, over the side of a square of its area.
constexpr double leastDepth = 0.55;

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

/// Sweeps a line along `direction` until `area` lies behind it. Between two corners its length is linear.
Cut sweep(Corners polygon, glm::dvec2 direction, double area) {
    const auto along = [&](std::size_t at) { return glm::dot(polygon[at], direction); };
    std::size_t right = 0;
    for (std::size_t at = 1; at < polygon.size(); ++at)
        if (along(at) < along(right)) right = at;
    std::size_t left = right;
    const double start = along(right);
    const auto across = [&](std::size_t from, std::size_t to, double offset) {
        const double part = (offset - along(from)) / (along(to) - along(from));
        return cross(direction, polygon[from] + part * (polygon[to] - polygon[from]));
    };
    Cut cut{direction, start};
    for (std::size_t step = 0; step < polygon.size(); ++step) {
        const std::size_t nextRight = after(polygon, right);
        const std::size_t nextLeft = before(polygon, left);
        const double end = std::min(along(nextRight), along(nextLeft));
        if (const double span = end - cut.offset; span > 0) {
            const double near = across(left, nextLeft, cut.offset) - across(right, nextRight, cut.offset);
            const double far = across(left, nextLeft, end) - across(right, nextRight, end);
            if (const double slab = (near + far) / 2 * span; slab < area) {
                area -= slab;
                cut.offset = end;
            } else {
                cut.length = std::sqrt(std::max(0.0, near * near + 2 * area * (far - near) / span));
                cut.offset += 2 * area / (near + cut.length);
                break;
            }
        }
        if (along(nextRight) <= along(nextLeft)) {
            right = nextRight;
        } else {
            left = nextLeft;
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
        mass.area += cross(a, b) / 2;
        mass.centroid += cross(a, b) / 6 * (a + b);
    }
    mass.centroid = polygon.front() + mass.centroid / mass.area;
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
    for (const glm::dvec2 axis : {principalAxis(polygon, mass.centroid), longestSide(polygon)})
        consider(glm::dot(axis, awayFromSmaller) >= 0 ? axis : -axis);
    const bool isSmall = area < cornerShare * mass.area;
    if (isSmall) consider(intoSharpestCorner(polygon));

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
    const double radius = std::sqrt(2 * area / (sides * std::sin(step)));
    Polygon polygon;
    for (int side = 0; side < sides; ++side)
        polygon.emplace_back(radius * std::cos(side * step), radius * std::sin(side * step));
    return polygon;
}

}  // namespace orrery::convex
