#include "layouts3d/trees/cone_ring.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace orrery {
namespace {

/// Gives each circle a wedge of the ring. The largest may be wider than the ring itself, so its wedge is
/// only as wide as it takes to keep the others off it.
class RingWedges {
public:
    RingWedges(std::span<const Circle> circles, const Circle& largest, double ringRadius)
        : largest_(largest), ringRadius_(ringRadius) {
        for (const Circle& circle : circles) {
            if (&circle == &largest) continue;
            const double own = halfAngleOf(circle);
            ofLargest_ = std::max(ofLargest_, 2 * subtended((largest.radius + circle.radius) / 2) - own);
            ofOthers_ += own;
        }
    }

    double halfAngleOf(const Circle& circle) const {
        return &circle == &largest_ ? ofLargest_ : subtended(circle.radius);
    }
    /// Half the angle that no wedge takes. It is negative if the ring is too small.
    double spare() const { return std::numbers::pi - ofLargest_ - ofOthers_; }

private:
    double subtended(double radius) const { return std::asin(std::min(radius / ringRadius_, 1.0)); }

    const Circle& largest_;
    double ringRadius_;
    double ofLargest_ = 0;
    double ofOthers_ = 0;
};

}  // namespace

double arrangeOnOneRing(std::span<Circle> circles, double limit) {
    const Circle& largest = *std::ranges::max_element(circles, {}, &Circle::radius);
    if (circles.size() == 1) {
        circles.front().centre = {};
        return largest.radius;
    }
    double second = 0;
    double others = 0;
    for (const Circle& circle : circles) {
        if (&circle == &largest) continue;
        second = std::max(second, circle.radius);
        others += circle.radius;
    }
    // The tolerance follows the smaller circles, or a deep tree would grow by a share at every level.
    double tooSmall = (largest.radius + second) / 2;
    double ring = std::max(largest.radius, (largest.radius + others) / 2);
    while (circles.size() > 2 && ring - tooSmall > 0.005 * others) {
        const double middle = std::midpoint(tooSmall, ring);
        (RingWedges(circles, largest, middle).spare() < 0 ? tooSmall : ring) = middle;
    }
    if (circles.size() == 2) ring = tooSmall;

    const RingWedges wedges(circles, largest, ring);
    const double spare = wedges.spare() / static_cast<double>(circles.size());
    double angle = 0;
    for (Circle& circle : circles) {
        const double half = wedges.halfAngleOf(circle) + spare;
        circle.centre = ring * glm::dvec2(std::cos(angle + half), std::sin(angle + half));
        angle += 2 * half;
    }
    if (ring + largest.radius <= limit) return ring + largest.radius;
    const glm::dvec2 shift = largest.centre * ((largest.radius - second) / 2 / ring);
    for (Circle& circle : circles) circle.centre -= shift;
    return ring + (largest.radius + second) / 2;
}

}  // namespace orrery
