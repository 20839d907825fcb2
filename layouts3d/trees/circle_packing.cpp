#include "layouts3d/trees/circle_packing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>
#include <optional>
#include <utility>

#include <glm/geometric.hpp>

namespace orrery {
namespace {

using std::numbers::pi;

/// How much wider than a tight packing the more regular arrangements may be.
constexpr double oneRingAllowance = 1.36;
constexpr double ringsAllowance = 1.12;
constexpr double tightDensity = 0.72;
/// Tight packing is cubic at worst, so only this many of the largest circles get it.
constexpr std::size_t mostPackedTightly = 96;
/// Rings stand a little apart so that they read as rings.
constexpr double ringPitch = 1.12;

Circle encloseTwo(const Circle& a, const Circle& b) {
    const double distance = glm::distance(a.centre, b.centre);
    if (distance + b.radius <= a.radius) return a;
    if (distance + a.radius <= b.radius) return b;
    const double radius = (distance + a.radius + b.radius) / 2;
    return {a.centre + (b.centre - a.centre) * ((radius - a.radius) / distance), radius};
}

double halfAngle(const Circle& circle, double ringRadius) {
    return std::asin(std::min(1.0, circle.radius / ringRadius));
}

double halfAngles(std::span<const Circle> circles, double ringRadius) {
    double sum = 0;
    for (const Circle& circle : circles) sum += halfAngle(circle, ringRadius);
    return sum;
}

/// Gives each circle the wedge that it fills and shares out what is left of the ring.
void spreadOnRing(std::span<Circle> circles, double ringRadius) {
    const double spare = (pi - halfAngles(circles, ringRadius)) / static_cast<double>(circles.size());
    double angle = 0;
    for (Circle& circle : circles) {
        const double half = halfAngle(circle, ringRadius) + spare;
        circle.centre = ringRadius * glm::dvec2(std::cos(angle + half), std::sin(angle + half));
        angle += 2 * half;
    }
}

/// The radius of the smallest ring that holds all wedges, unless that is more than `limit`.
std::optional<double> oneRingRadius(std::span<const Circle> circles, double largest, double sum,
                                    double limit) {
    double low = std::max(largest, sum / pi);
    if (low > limit || halfAngles(circles, limit) > pi) return std::nullopt;
    double high = limit;
    while (high - low > 0.02 * high) {
        const double middle = (low + high) / 2;
        (halfAngles(circles, middle) > pi ? low : high) = middle;
    }
    return high;
}

/// How many of `count` equal circles the next ring takes, so that the last ring is as full as the others.
std::size_t evenShare(std::size_t count, const Circle& circle, double ringRadius) {
    const auto capacity = [&](double radius) { return std::floor(pi / halfAngle(circle, radius)); };
    double total = 0;
    for (int ring = 0; total < static_cast<double>(count); ++ring)
        total += capacity(ringRadius + 2 * ringPitch * circle.radius * ring);
    return static_cast<std::size_t>(std::ceil(static_cast<double>(count) * capacity(ringRadius) / total));
}

/// Puts circles of falling size in rings around a core and returns the outer radius.
double fillRings(std::span<Circle> circles, double coreRadius) {
    while (!circles.empty()) {
        const double thickness = circles.front().radius;
        const double ringRadius = coreRadius + (2 * ringPitch - 1) * thickness;
        std::size_t taken = 0;
        if (circles.back().radius == thickness) {
            taken = evenShare(circles.size(), circles.front(), ringRadius);
        } else {
            for (double used = 0; taken < circles.size(); ++taken) {
                used += halfAngle(circles[taken], ringRadius);
                if (used > pi) break;
            }
        }
        spreadOnRing(circles.first(taken), ringRadius);
        circles = circles.subspan(taken);
        coreRadius = ringRadius + thickness;
    }
    return coreRadius;
}

/// The centre at which a circle touches both a and b, to the right of the way from a to b.
glm::dvec2 touchingBoth(const Circle& a, const Circle& b, double radius) {
    const glm::dvec2 ab = b.centre - a.centre;
    const double squared = glm::dot(ab, ab);
    const double fromA = (a.radius + radius) * (a.radius + radius);
    const double fromB = (b.radius + radius) * (b.radius + radius);
    const double along = (squared + fromA - fromB) / (2 * squared);
    const double across = std::sqrt(std::max(0.0, fromA / squared - along * along));
    return a.centre + along * ab + across * glm::dvec2(ab.y, -ab.x);
}

bool overlap(const Circle& a, const Circle& b) {
    const glm::dvec2 apart = a.centre - b.centre;
    const double reach = (a.radius + b.radius) * (1 - 1e-9);
    return glm::dot(apart, apart) < reach * reach;
}

double placePair(Circle& a, Circle& b) {
    a.centre = {-b.radius, 0};
    b.centre = {a.radius, 0};
    return a.radius + b.radius;
}

}  // namespace

Circle enclose(std::span<const Circle> circles) {
    // Ritter's growing circle (1990), then steps toward the farthest circle (Badoiu and Clarkson 2003).
    Circle best = circles.front();
    int growths = 0;
    for (const Circle& circle : circles.subspan(1)) {
        const Circle grown = encloseTwo(best, circle);
        growths += grown.radius > best.radius * (1 + 1e-9) ? 1 : 0;
        best = grown;
    }
    if (growths <= 1) return best;

    glm::dvec2 centre = best.centre;
    double step = best.radius / 5;
    for (int round = 0; round < 16; ++round, step *= 0.75) {
        double radius = 0;
        glm::dvec2 toFarthest{};
        for (const Circle& circle : circles) {
            const double distance = glm::distance(centre, circle.centre);
            if (distance + circle.radius <= radius) continue;
            radius = distance + circle.radius;
            toFarthest = distance > 0 ? (circle.centre - centre) / distance : glm::dvec2(0);
        }
        if (radius < best.radius) best = {centre, radius};
        centre += step * toFarthest;
    }
    return best;
}

double CirclePacker::arrange(std::span<Circle> circles) {
    if (circles.size() == 1) {
        circles[0].centre = {};
        return circles[0].radius;
    }
    if (circles.size() == 2) return placePair(circles[0], circles[1]);

    double largest = 0;
    double second = 0;
    double sum = 0;
    double squares = 0;
    for (const Circle& circle : circles) {
        second = std::max(second, std::min(largest, circle.radius));
        largest = std::max(largest, circle.radius);
        sum += circle.radius;
        squares += circle.radius * circle.radius;
    }
    const double tightRadius = std::max(largest + second, std::sqrt(squares / tightDensity));
    // A ring around one large circle would waste more than the allowance, at every level of a deep tree.
    const double allowance = 1 + (oneRingAllowance - 1) * second / largest;
    if (const auto ring = oneRingRadius(circles, largest, sum, allowance * tightRadius - largest)) {
        spreadOnRing(circles, *ring);
        return *ring + largest;
    }

    bySize_.resize(circles.size());
    std::iota(bySize_.begin(), bySize_.end(), 0U);
    std::ranges::sort(bySize_, [&](std::uint32_t a, std::uint32_t b) {
        return circles[a].radius != circles[b].radius ? circles[a].radius > circles[b].radius : a < b;
    });
    sorted_.clear();
    for (const std::uint32_t index : bySize_) sorted_.push_back({.radius = circles[index].radius});
    const double radius = arrangeSorted(tightRadius);
    for (std::size_t at = 0; at < sorted_.size(); ++at) circles[bySize_[at]] = sorted_[at];
    return radius;
}

double CirclePacker::arrangeSorted(double tightRadius) {
    const std::span circles(sorted_);
    const double largest = circles[0].radius;
    const bool alike = circles.back().radius > 0.6 * largest;
    const bool oneTrunk =
        circles.size() > 4 && largest + 2 * ringPitch * circles[1].radius < ringsAllowance * tightRadius;
    if (alike || oneTrunk) return fillRings(circles.subspan(1), largest);

    // A long run of equal circles at the end, which is the leaves, looks better in rings.
    const auto firstSmallest = std::ranges::find(circles, circles.back().radius, &Circle::radius);
    const bool manyLeaves = circles.end() - firstSmallest > 24;
    const std::size_t unequal = manyLeaves ? firstSmallest - circles.begin() : circles.size();
    const std::size_t packed = std::min(unequal, mostPackedTightly);
    return fillRings(circles.subspan(packed), packTightly(circles.first(packed)));
}

/// After Wang, Wang, Dai and Wang, "Visualization of large hierarchical data by circle packing" (2006): each
/// circle is set against two that touch. Their front chain closes off the hollows between large circles; here
/// every touching pair stays a candidate, so that small circles fill them.
double CirclePacker::packTightly(std::span<Circle> circles) {
    if (circles.size() == 1) return circles[0].radius;
    placePair(circles[0], circles[1]);
    contacts_.assign({{0, 1}, {1, 0}});

    std::uint32_t placed = 2;
    for (; placed < circles.size(); ++placed) {
        double nearest = std::numeric_limits<double>::max();
        Contact* best = nullptr;
        for (Contact& contact : contacts_) {
            const double radius = circles[placed].radius;
            const Circle trial{touchingBoth(circles[contact.from], circles[contact.to], radius), radius};
            const double distance = glm::dot(trial.centre, trial.centre);
            const auto inTheWay = [&](const Circle& other) { return overlap(trial, other); };
            if (distance >= nearest || std::ranges::any_of(circles.first(placed), inTheWay)) continue;
            nearest = distance;
            best = &contact;
            circles[placed] = trial;
        }
        if (!best) break;
        const std::uint32_t to = std::exchange(best->to, placed);
        contacts_.push_back({placed, to});
    }
    const Circle around = enclose(circles.first(placed));
    for (Circle& circle : circles.first(placed)) circle.centre -= around.centre;
    return fillRings(circles.subspan(placed), around.radius);
}

}  // namespace orrery
