#include "layouts3d/trees/point_patterns.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include <glm/geometric.hpp>

namespace orrery {
namespace {

constexpr double latticeRowPitch = std::numbers::sqrt3 / 2;
/// Over the lattice's spacing.
constexpr double latticeRoom = 0.45;

/// A polygon in a frame whose origin is its centroid and whose x axis follows its longest side.
class Lattice {
public:
    Lattice(convex::Corners polygon, glm::dvec2 centroid)
        : origin_(centroid), along_(convex::longestSide(polygon)), across_(-along_.y, along_.x) {
        const auto local = [&](glm::dvec2 point) {
            return glm::dvec2(glm::dot(point - origin_, along_), glm::dot(point - origin_, across_));
        };
        sides_.reserve(polygon.size());
        glm::dvec2 from = local(polygon.back());
        for (const glm::dvec2 corner : polygon) {
            const glm::dvec2 to = local(corner);
            const glm::dvec2 outward = glm::normalize(glm::dvec2(to.y - from.y, from.x - to.x));
            sides_.push_back({outward, glm::dot(outward, to)});
            low_ = std::min(low_, to.y);
            high_ = std::max(high_, to.y);
            from = to;
        }
    }

    /// Calls visit(first point, count) for each row.
    template <class Visit>
    void forEachRow(double spacing, Visit visit) const {
        const double pitch = latticeRowPitch * spacing;
        for (auto row = static_cast<int>(high_ / pitch); row >= static_cast<int>(low_ / pitch); --row) {
            const double shift = row % 2 == 0 ? 0 : 0.5;
            const glm::dvec2 range = rangeAt(row * pitch, latticeRoom * spacing) / spacing - shift;
            const double first = std::ceil(range.x);
            if (const double count = std::floor(range.y) - first + 1; count >= 1)
                visit(origin_ + (first + shift) * spacing * along_ + row * pitch * across_,
                      static_cast<std::uint32_t>(count));
        }
    }

    glm::dvec2 along() const { return along_; }

private:
    struct Side {
        glm::dvec2 outward;
        double distance;
    };

    /// The least and the greatest x that keep the margin.
    glm::dvec2 rangeAt(double y, double margin) const {
        glm::dvec2 range(-std::numeric_limits<double>::max(), std::numeric_limits<double>::max());
        for (const auto& [outward, distance] : sides_) {
            const double slack = distance - margin - outward.y * y;
            if (outward.x > 1e-12) {
                range.y = std::min(range.y, slack / outward.x);
            } else if (outward.x < -1e-12) {
                range.x = std::max(range.x, slack / outward.x);
            } else if (slack < 0) {
                return {1, -1};
            }
        }
        return range;
    }

    glm::dvec2 origin_;
    glm::dvec2 along_;
    glm::dvec2 across_;
    std::vector<Side> sides_;
    double low_ = 0;
    double high_ = 0;
};

/// Drops the points that are farthest from the centre, and moves the nearest to the front.
void keepNearest(std::vector<glm::dvec2>& points, glm::dvec2 centre, std::uint32_t count) {
    const auto distance = [&](glm::dvec2 point) { return glm::dot(point - centre, point - centre); };
    if (std::size_t surplus = points.size() - count; surplus > 0) {
        std::vector<double> distances(points.size());
        std::ranges::transform(points, distances.begin(), distance);
        std::ranges::nth_element(distances, distances.begin() + count);
        const double limit = distances[count];
        std::erase_if(points, [&](glm::dvec2 point) { return distance(point) > limit; });
        surplus = points.size() - count;
        std::erase_if(points, [&](glm::dvec2 point) {
            const bool drops = surplus > 0 && distance(point) == limit;
            surplus -= drops ? 1 : 0;
            return drops;
        });
    }
    const auto nearest = std::ranges::min_element(points, {}, distance);
    std::rotate(points.begin(), nearest, nearest + 1);
}

}  // namespace

void fillWithLattice(convex::Corners polygon, std::uint32_t count, PointPattern& pattern) {
    const convex::Mass mass = convex::massOf(polygon);
    const Lattice lattice(polygon, mass.centroid);
    double spacing = std::sqrt(mass.area / (latticeRowPitch * count));
    for (;;) {
        std::uint32_t fitting = 0;
        lattice.forEachRow(spacing, [&](glm::dvec2 /*first*/, std::uint32_t inRow) { fitting += inRow; });
        if (fitting >= count) break;
        spacing *= std::clamp(std::sqrt(1.0 * fitting / count), 0.94, 0.9995);
    }
    pattern.points.clear();
    lattice.forEachRow(spacing, [&](glm::dvec2 first, std::uint32_t inRow) {
        for (std::uint32_t at = 0; at < inRow; ++at)
            pattern.points.push_back(first + at * spacing * lattice.along());
    });
    keepNearest(pattern.points, mass.centroid, count);
    pattern.room = latticeRoom * spacing;
}

void fillWithSpiral(convex::Corners polygon, std::uint32_t count, glm::dvec2 end, PointPattern& pattern) {
    // Steps along the spiral are 1 long, and its turns are `pitch` apart, so that the eye follows it.
    constexpr double pitch = 2;
    constexpr double innermost = 1;
    constexpr double room = 0.42;
    const auto radiusAt = [&](std::uint32_t step) {
        return std::sqrt(innermost * innermost + step * pitch / std::numbers::pi);
    };
    const glm::dvec2 centre = convex::massOf(polygon).centroid;
    const double outermost = radiusAt(count - 1);
    const double scale = convex::clearance(polygon, centre) / (outermost + room);
    const double lastAngle = std::atan2(end.y - centre.y, end.x - centre.x);
    pattern.points.clear();
    for (std::uint32_t step = 0; step < count; ++step) {
        const double angle = lastAngle + 2 * std::numbers::pi * (radiusAt(step) - outermost) / pitch;
        pattern.points.push_back(centre +
                                 scale * radiusAt(step) * glm::dvec2(std::cos(angle), std::sin(angle)));
    }
    pattern.room = room * scale;
}

}  // namespace orrery
