#include "engine/geometry/match_marks.hpp"

#include <algorithm>
#include <queue>

#include "engine/geometry/ball_matches.hpp"
#include "engine/painters/horizon.hpp"

namespace orrery::engine {
namespace {

class PlacedMatches {
public:
    PlacedMatches(const Transition& transition, const LitSearch& search, MatchDots& dots, DrawList& drawList)
        : transition_(transition), search_(search), dots_(dots), drawList_(drawList) {}

    /// Opens the cell that looks largest until all are within a dot.
    void draw() {
        const Horizon horizon(transition_, drawList_.projection());
        const std::span<const MatchTree::Cell> cells = search_.shown->cells();
        std::priority_queue<std::pair<double, std::uint32_t>> queue;
        const auto offer = [&](std::uint32_t number) {
            drawList_.charge(costOfMatchVisit);
            if (const double size = sizeOf(cells[number].bounds, horizon); size >= 0)
                queue.emplace(size, number);
        };
        const auto drawOne = [&](const MatchTree::Match& match, double spread) {
            const bool isAsStored = !transition_.earlier() &&
                                    drawList_.apparentSize(match.place, 2 * match.radius) < dots_.radius();
            const PlacedNode placed =
                isAsStored ? PlacedNode{{match.place, match.radius}} : transition_.node(match.node);
            if (!horizon.hides({drawList_.projection().toView(placed.ball.centre), 0}))
                dots_.draw(match.node, placed.ball, placed.presence, spread);
        };
        if (!cells.empty()) offer(0);
        while (!queue.empty()) {
            const auto [size, number] = queue.top();
            queue.pop();
            const std::span<const MatchTree::Match> matches = search_.shown->matchesIn(cells[number]);
            if (size < dots_.radius() || dots_.count() + queue.size() > mostMatchDots) {
                drawOne(matches.front(), size);
            } else if (cells[number].halves == 0) {
                for (const MatchTree::Match& match : matches) drawOne(match, 0);
            } else {
                offer(cells[number].halves);
                offer(cells[number].halves + 1);
            }
        }
    }

private:
    /// Its radius in points; negative if it is out of sight, which in a morph it may not stay.
    double sizeOf(const Ball& bounds, const Horizon& horizon) const {
        const Projection& projection = drawList_.projection();
        const glm::dvec3 scales = projection.axisScales();
        const Ball inView{projection.toView(bounds.centre), projection.toViewLength(bounds.radius) *
                                                                std::max(scales.x, scales.y) *
                                                                projection.magnification(bounds.centre)};
        if (!transition_.earlier() &&
            (!projection.sees(inView.centre, inView.radius) || horizon.hides(inView)))
            return -1;
        return inView.radius * projection.focal() /
               (std::max<double>(inView.centre.z - inView.radius, nearPlane) * drawList_.scale());
    }

    const Transition& transition_;
    const LitSearch& search_;
    MatchDots& dots_;
    DrawList& drawList_;
};

}  // namespace

void drawMatches(const Transition& transition, const Camera& camera, DrawList& drawList) {
    drawList.setEmphasis(Emphasis::InFocus);
    for (std::size_t layer = 0; const LitSearch& search : transition.scene().searches) {
        MatchDots dots(search, layer++, drawList);
        if (transition.geometry().traits.hasFixedPositions) {
            PlacedMatches(transition, search, dots, drawList).draw();
        } else {
            drawMatchesInBall(BallView(transition, camera, drawList), search, dots, drawList);
        }
    }
    drawList.setEmphasis(Emphasis::Plain);
}

}  // namespace orrery::engine
