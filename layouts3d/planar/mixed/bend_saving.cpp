#include "layouts3d/planar/mixed/bend_saving.hpp"

#include <algorithm>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace orrery::planar {
namespace {

class BendSaver {
public:
    BendSaver(const PlaneGraph& plane, PlaneDrawing& drawn) : plane_(plane), drawn_(drawn) {
        for (const NodeId node : plane.nodes())
            if (plane.degree(node) > 2) mostCosine_ = cosineOfEighthTurn;
    }

    void run() {
        for (const NodeId node : plane_.nodes()) {
            if (plane_.degree(node) > 3) continue;
            for (const Dart dart : plane_.around(node))
                if (canMoveAlong(dart)) moveAlong(dart);
        }
    }

private:
    static constexpr double cosineOfEighthTurn = 0.70711;
    // Moves past these limits are not tried, which keeps the time linear.
    static constexpr int widestSweep = 8;
    static constexpr std::uint32_t mostEdgesAtPivot = 12;

    std::vector<Point>& bendsOf(Dart dart) const { return drawn_.bends[edgeOf(dart)]; }

    /// The points of an edge, counted from the dart's origin.
    Point pointOn(Dart dart, std::size_t index) const {
        const auto& bends = bendsOf(dart);
        if (index == 0) return drawn_.places[plane_.origin(dart)];
        if (index > bends.size()) return drawn_.places[plane_.head(dart)];
        return isForward(dart) ? bends[index - 1] : bends[bends.size() - index];
    }

    static double cosineAt(Point corner, Point a, Point b) {
        return glm::dot(glm::normalize(glm::dvec2(a - corner)), glm::normalize(glm::dvec2(b - corner)));
    }

    bool canMoveAlong(Dart along) {
        if (bendsOf(along).empty()) return false;
        const Point target = pointOn(along, 1);
        const auto neighbourAfterMove = [&](Dart dart) { return pointOn(dart, dart == along ? 2 : 1); };
        bool fits = true;
        for (const Dart dart : plane_.aroundFrom(along))
            fits = fits && (dart == along || canFollow(dart, target)) &&
                   cosineAt(target, neighbourAfterMove(dart), neighbourAfterMove(plane_.next(dart))) <=
                       mostCosine_;
        return fits;
    }

    /// Whether an edge's first segment can swing over to start at `target`.
    bool canFollow(Dart dart, Point target) {
        const Point start = pointOn(dart, 0);
        const Point pivot = pointOn(dart, 1);
        if (turnOf(start, target, pivot) == 0) return true;
        const Point run = glm::abs(pivot - target);
        if (run.x != 0 && run.y != 0 && run.x != run.y) return false;
        const bool staysWide = bendsOf(dart).empty() ? keepsAnglesAt(twin(dart), target)
                                                     : cosineAt(pivot, target, pointOn(dart, 2)) <= 0;
        return staysWide && isEmptyTriangle(start, target, pivot);
    }

    /// Leaves are not drawn in the order of the embedding, so every other edge at the node must be looked at.
    bool keepsAnglesAt(Dart swung, Point target) const {
        if (plane_.degree(plane_.origin(swung)) > mostEdgesAtPivot) return false;
        for (Dart other = plane_.next(swung); other != swung; other = plane_.next(other))
            if (cosineAt(pointOn(swung, 0), target, pointOn(other, 1)) > mostCosine_) return false;
        return true;
    }

    /// Two sides are uncrossed edges, so any segment that crosses the third must end in the triangle.
    bool isEmptyTriangle(Point a, Point b, Point c) {
        const Point low = glm::min(a, glm::min(b, c));
        const Point high = glm::max(a, glm::max(b, c));
        if (std::max(high.x - low.x, high.y - low.y) > widestSweep) return false;
        if (turnOf(a, b, c) < 0) std::swap(b, c);
        for (int x = low.x; x <= high.x; ++x)
            for (int y = low.y; y <= high.y; ++y) {
                const Point point(x, y);
                const bool inside =
                    std::min({turnOf(a, b, point), turnOf(b, c, point), turnOf(c, a, point)}) >= 0;
                if (inside && point != a && point != b && point != c && wasTaken(point)) return false;
            }
        return true;
    }

    /// Moves only ever free points, so the list need not be kept up. Most triangles never ask for it.
    bool wasTaken(Point point) {
        if (taken_.empty()) {
            for (const Point place : drawn_.places) taken_.emplace_back(place.x, place.y);
            for (const auto& bends : drawn_.bends)
                for (const Point bend : bends) taken_.emplace_back(bend.x, bend.y);
            std::ranges::sort(taken_);
        }
        return std::ranges::binary_search(taken_, std::pair(point.x, point.y));
    }

    void dropFirstBend(Dart dart) {
        auto& bends = bendsOf(dart);
        bends.erase(isForward(dart) ? bends.begin() : bends.end() - 1);
    }

    void moveAlong(Dart along) {
        drawn_.places[plane_.origin(along)] = pointOn(along, 1);
        dropFirstBend(along);
        for (const Dart dart : plane_.aroundFrom(along))
            if (!bendsOf(dart).empty() && turnOf(pointOn(dart, 0), pointOn(dart, 1), pointOn(dart, 2)) == 0)
                dropFirstBend(dart);
    }

    const PlaneGraph& plane_;
    PlaneDrawing& drawn_;
    double mostCosine_ =
        0;  ///< Where no degree is above two, 45 degrees would be less than the theorem's angle.
    std::vector<std::pair<int, int>> taken_;
};

}  // namespace

void moveNodesOntoBends(const PlaneGraph& plane, PlaneDrawing& drawn) {
    BendSaver(plane, drawn).run();
}

}  // namespace orrery::planar
