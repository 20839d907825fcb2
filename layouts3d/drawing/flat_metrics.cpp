#include "layouts3d/drawing/flat_metrics.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "layouts3d/core/random.hpp"
#include "layouts3d/drawing/edge_route.hpp"

namespace orrery {
namespace {

using FlatPoint = glm::dvec2;

double wedge(FlatPoint a, FlatPoint b) {
    return a.x * b.y - a.y * b.x;
}

double bearing(FlatPoint ray) {
    return std::atan2(ray.y + 0.0, ray.x);  // Adding zero turns -0, which would give -pi, into 0.
}

struct FlatBounds {
    FlatPoint low{std::numeric_limits<double>::max()};
    FlatPoint high{std::numeric_limits<double>::lowest()};

    void cover(FlatPoint point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    FlatPoint sides() const { return low.x > high.x ? FlatPoint(0) : high - low; }
};

FlatBounds flatBounds(const Drawing& drawing) {
    FlatBounds bounds;
    for (const glm::dvec3& position : drawing.positions) bounds.cover(position);
    for (const glm::dvec3& bend : drawing.bends.points) bounds.cover(bend);
    for (const auto& box : drawing.boxes) {
        if (!box) continue;
        bounds.cover(FlatPoint(box->low));
        bounds.cover(FlatPoint(box->high));
    }
    return bounds;
}

/// Every edge's points in one array, without repeats. A segment is named by the index of its first point.
struct Polylines {
    std::vector<FlatPoint> points;
    std::vector<EdgeId> edgeAt;

    Polylines(const Graph& graph, const Drawing& drawing) {
        for (const EdgeId edge : graph.edges.ids())
            for (const FlatPoint point : edgeRoute(graph, drawing, edge)) {
                if (!points.empty() && edgeAt.back() == edge && points.back() == point) continue;
                points.push_back(point);
                edgeAt.push_back(edge);
            }
    }

    std::uint32_t size() const { return static_cast<std::uint32_t>(points.size()); }
    bool continues(std::uint32_t at) const { return at + 1 < size() && edgeAt[at + 1] == edgeAt[at]; }
    bool begins(std::uint32_t at) const { return at == 0 || edgeAt[at - 1] != edgeAt[at]; }
    FlatPoint step(std::uint32_t segment) const { return points[segment + 1] - points[segment]; }
};

void countBends(const Polylines& lines, FlatMetrics& metrics) {
    constexpr double roundingError = 1e-12;
    std::uint64_t onEdge = 0;
    for (std::uint32_t at = 0; at < lines.size(); ++at) {
        if (lines.begins(at)) onEdge = 0;
        if (lines.begins(at) || !lines.continues(at)) continue;
        const FlatPoint in = lines.step(at - 1);
        const FlatPoint out = lines.step(at);
        if (std::abs(wedge(in, out)) <= roundingError * std::abs(glm::dot(in, out))) continue;
        ++metrics.bends;
        metrics.mostBends = std::max(metrics.mostBends, ++onEdge);
    }
}

double smallestAngleOf(const Graph& graph, const Drawing& drawing, const Polylines& lines) {
    constexpr double fullTurn = 2 * std::numbers::pi;
    std::vector<std::pair<NodeId, double>> rays;
    for (std::uint32_t at = 0; at < lines.size(); ++at) {
        if (!lines.continues(at)) continue;
        const auto [source, target] = graph.edges[lines.edgeAt[at]];
        if (lines.begins(at) && !drawing.isBox(source)) rays.emplace_back(source, bearing(lines.step(at)));
        if (!lines.continues(at + 1) && !drawing.isBox(target))
            rays.emplace_back(target, bearing(-lines.step(at)));
    }
    std::ranges::sort(rays);
    double smallest = fullTurn;
    std::size_t first = 0;
    for (std::size_t at = 1; at < rays.size(); ++at) {
        if (rays[at].first != rays[first].first) {
            first = at;
            continue;
        }
        smallest = std::min({smallest, rays[at].second - rays[at - 1].second,
                             rays[first].second + fullTurn - rays[at].second});
    }
    return smallest;
}

/// Whether the bend that ends segment `bent` lies on `other`, past its first point, and the edges cross
/// there.
bool crossesAtBend(const Polylines& lines, std::uint32_t bent, std::uint32_t other) {
    if (!lines.continues(bent + 1)) return false;
    const FlatPoint bend = lines.points[bent + 1];
    const FlatPoint back = lines.points[other] - bend;
    FlatPoint onward = lines.points[other + 1] - bend;
    if (onward == FlatPoint(0) && lines.continues(other + 1)) {
        onward = lines.step(other + 1);
    } else if (wedge(back, onward) != 0 || glm::dot(back, onward) >= 0) {
        return false;
    }
    const double in = bearing(-lines.step(bent));
    const double out = bearing(lines.step(bent + 1));
    const auto sideOf = [&](FlatPoint ray) { return (bearing(ray) - in) * (bearing(ray) - out); };
    return sideOf(back) * sideOf(onward) < 0;
}

/// The y at which two segments cross. A crossing at a bend belongs to the segments that end there.
std::optional<double> crossingHeight(const Polylines& lines, std::uint32_t a, std::uint32_t b) {
    if (lines.edgeAt[a] == lines.edgeAt[b]) return std::nullopt;
    const auto side = [&](std::uint32_t segment, std::uint32_t point) {
        return wedge(lines.step(segment), lines.points[point] - lines.points[segment]);
    };
    const double bFrom = side(a, b);
    const double bTo = side(a, b + 1);
    if (bFrom * bTo > 0) return std::nullopt;
    const double aTo = side(b, a + 1);
    if (bFrom * bTo < 0 && side(b, a) * aTo < 0) {
        const auto [low, high] = std::minmax(lines.points[a].y, lines.points[a + 1].y);
        return std::clamp(lines.points[b].y + lines.step(b).y * bFrom / (bFrom - bTo), low, high);
    }
    if (aTo == 0 && crossesAtBend(lines, a, b)) return lines.points[a + 1].y;
    if (bTo == 0 && crossesAtBend(lines, b, a)) return lines.points[b + 1].y;
    return std::nullopt;
}

/// The segments cut into horizontal strips. Two can cross only where their pieces in a strip overlap in x.
class CrossingStrips {
public:
    CrossingStrips(const Polylines& lines, const FlatBounds& bounds) : lines_(lines), bottom_(bounds.low.y) {
        // As many strips as cut the mean segment twice, or else as a square grid has rows.
        double rise = 0;
        for (std::uint32_t at = 0; at < lines.size(); ++at)
            if (lines.continues(at)) rise += std::abs(lines.step(at).y);
        const double height = bounds.sides().y;
        const double count = lines.size();
        const double strips = rise > 0 ? std::clamp(count * height / rise, 1.0, std::sqrt(count)) : 1;
        thickness_ = height > 0 ? height / strips : 1;
        strips_.resize(static_cast<std::size_t>(strips) + 1);
        for (std::uint32_t at = 0; at < lines.size(); ++at)
            if (lines.continues(at)) cut(at, 1e-9 * bounds.sides().x);
        for (auto& strip : strips_) findRivals(strip);
    }

    std::uint64_t pairs() const { return pairs_; }

    /// Tests one pair in `stride`, on average, and counts those that cross.
    std::uint64_t crossingsAmong(std::uint64_t stride) const {
        Random random(1);
        std::uint64_t crossings = 0;
        std::uint64_t skip = 0;
        for (std::size_t row = 0; row < strips_.size(); ++row) {
            const auto& strip = strips_[row];
            for (std::size_t at = 0; at < strip.size(); ++at) {
                while (skip < strip[at].rivals) {
                    const auto y = crossingHeight(lines_, strip[at].segment, strip[at + 1 + skip].segment);
                    if (y && rowOf(*y) == row) ++crossings;
                    skip += stride == 1 ? 1 : 1 + random.next() % (2 * stride - 1);
                }
                skip -= strip[at].rivals;
            }
        }
        return crossings;
    }

private:
    struct Piece {
        double left = 0;
        double right = 0;
        std::uint32_t segment = 0;
        std::uint32_t rivals = 0;  ///< How many of the following pieces begin before this one ends.
    };

    std::size_t rowOf(double y) const {
        const auto lastRow = static_cast<double>(strips_.size() - 1);
        return static_cast<std::size_t>(std::clamp((y - bottom_) / thickness_, 0.0, lastRow));
    }

    void cut(std::uint32_t segment, double margin) {
        FlatPoint low = lines_.points[segment];
        FlatPoint high = lines_.points[segment + 1];
        if (low.y > high.y) std::swap(low, high);
        const std::size_t last = rowOf(high.y);
        double from = low.x;
        for (std::size_t row = rowOf(low.y); row <= last; ++row) {
            const double top = bottom_ + static_cast<double>(row + 1) * thickness_;
            const double to =
                row == last ? high.x : std::lerp(low.x, high.x, (top - low.y) / (high.y - low.y));
            strips_[row].push_back({std::min(from, to) - margin, std::max(from, to) + margin, segment});
            from = to;
        }
    }

    void findRivals(std::vector<Piece>& strip) {
        std::ranges::sort(strip, {}, [](const Piece& piece) { return std::pair(piece.left, piece.segment); });
        for (auto piece = strip.begin(); piece != strip.end(); ++piece) {
            const auto past =
                std::ranges::upper_bound(piece + 1, strip.end(), piece->right, {}, &Piece::left);
            piece->rivals = static_cast<std::uint32_t>(past - piece - 1);
            pairs_ += piece->rivals;
        }
    }

    const Polylines& lines_;
    double bottom_;
    double thickness_ = 1;
    std::vector<std::vector<Piece>> strips_;
    std::uint64_t pairs_ = 0;
};

}  // namespace

std::optional<FlatMetrics> measureFlat(const Graph& graph, const Drawing& drawing, std::uint64_t mostTests) {
    const auto isRaised = [](const glm::dvec3& point) { return point.z != 0; };
    if (std::ranges::any_of(drawing.positions, isRaised) ||
        std::ranges::any_of(drawing.bends.points, isRaised))
        return std::nullopt;
    const FlatBounds bounds = flatBounds(drawing);
    const FlatPoint sides = bounds.sides();
    FlatMetrics metrics{.width = sides.x, .height = sides.y, .area = sides.x * sides.y};

    const Polylines lines(graph, drawing);
    countBends(lines, metrics);
    metrics.smallestAngle = smallestAngleOf(graph, drawing, lines);

    // A sample jumps about in memory, so it is smaller than the largest exact count.
    const CrossingStrips strips(lines, bounds);
    metrics.crossingsEstimated = strips.pairs() > mostTests;
    const std::uint64_t stride = metrics.crossingsEstimated ? strips.pairs() / (mostTests / 20 + 1) : 1;
    metrics.crossings = strips.crossingsAmong(stride) * stride;
    return metrics;
}

}  // namespace orrery
