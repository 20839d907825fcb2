#include "engine/geometry/match_marks.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "engine/geometry/hyperbolic_view.hpp"
#include "engine/painters/horizon.hpp"

namespace orrery::engine {
namespace {

/// Past this many for each search, the dots lie farther apart.
constexpr std::size_t mostMatchDots = 14'000;
/// Microseconds.
constexpr double costOfMatchVisit = 0.1;

/// Draws the dots of one search.
class MatchPainter {
public:
    MatchPainter(const Transition& transition, const LitSearch& search, std::size_t layer, DrawList& drawList)
        : transition_(transition),
          search_(search),
          drawList_(drawList),
          growth_(1.05 + 0.03 * static_cast<double>(layer)),
          dotRadius_(std::clamp(6.5 * std::pow(search.counts->total + 1.0, -0.13), 1.7, 4.5)) {}

    /// Opens the cell that looks largest until all are within a dot.
    void drawPlaced() {
        const Horizon horizon(transition_, drawList_.projection());
        const std::span<const MatchTree::Cell> cells = search_.shown->cells();
        std::priority_queue<std::pair<double, std::uint32_t>> queue;
        const auto offer = [&](std::uint32_t number) {
            drawList_.charge(costOfMatchVisit);
            if (const double size = sizeOf(cells[number].bounds, horizon); size >= 0)
                queue.emplace(size, number);
        };
        const auto draw = [&](NodeId node) {
            const PlacedNode placed = transition_.node(node);
            if (!horizon.hides({drawList_.projection().toView(placed.ball.centre), 0}))
                mark(node, placed.ball, placed.presence);
        };
        if (!cells.empty()) offer(0);
        while (!queue.empty()) {
            const auto [size, number] = queue.top();
            queue.pop();
            const std::span<const NodeId> nodes = search_.shown->nodesOf(cells[number]);
            if (size < dotRadius_ || dots_ + queue.size() > mostMatchDots) {
                draw(nodes.front());
            } else if (cells[number].halves == 0) {
                std::ranges::for_each(nodes, draw);
            } else {
                offer(cells[number].halves);
                offer(cells[number].halves + 1);
            }
        }
    }

    /// Goes outward from the centre of the ball, into the branches that hold matches.
    void drawInBall(const BallView& view) {
        const Hierarchy& tree = view.h3.tree;
        const glm::uvec2 bins =
            glm::ceil(drawList_.projection().size() / (1.4 * dotRadius_ * drawList_.scale()));
        std::vector<bool> isTaken(std::size_t{bins.x} * bins.y);
        const auto draw = [&](NodeId node, const HyperbolicPoint& point) {
            const Ball ball{view.inBall(point), view.sphereRadius(node, tree.size[node], point)};
            const auto disc = drawList_.discOf(ball);
            const glm::dvec2 share =
                disc ? glm::dvec2(disc->pixel) / drawList_.projection().size() : glm::dvec2(-1);
            if (std::min(share.x, share.y) < 0 || std::max(share.x, share.y) >= 1) return;
            const glm::uvec2 bin(share * glm::dvec2(bins));
            if (isTaken[bin.y * bins.x + bin.x]) return;
            isTaken[bin.y * bins.x + bin.x] = true;
            mark(node, ball, 0.35 + 0.65 * view.visibility(point));
        };
        std::priority_queue<BranchVisit> queue;
        queue.push({1, view.vantage.anchor, view.vantage.anchor, view.vantage.anchorToBall});
        for (std::size_t visits = 0; !queue.empty();) {
            const BranchVisit visit = queue.top();
            queue.pop();
            const bool isOpened =
                visit.size * view.pixels > dotRadius_ * drawList_.scale() && visits < 4 * mostMatchDots;
            if (isOpened) visits += expand(view, visit, queue);
            if (visit.node != noNode && isLit(visit.node, isOpened)) draw(visit.node, visit.toBall[3]);
        }
    }

private:
    struct BranchVisit {
        double size;
        NodeId node;
        NodeId from;  ///< The neighbour that it was reached from.
        Isometry toBall;

        bool operator<(const BranchVisit& other) const {
            return size != other.size ? size < other.size : node > other.node;
        }
    };

    /// A branch that is too small to open, or is folded, stands for the matches in it.
    bool isLit(NodeId node, bool isOpened) const {
        const Scene& scene = transition_.scene();
        if (!scene.visible->shows(node)) return false;
        if (const ClusterId closed = scene.visible->closedAt(node); closed != noCluster)
            return search_.counts->inCluster[closed] > 0;
        return search_.matches(node) ||
               (search_.countBelow(node) > 0 && (!isOpened || scene.settings.hiding.folded.contains(node)));
    }

    /// Returns how many it has queued.
    std::size_t expand(const BallView& view, const BranchVisit& visit,
                       std::priority_queue<BranchVisit>& queue) const {
        const std::size_t before = queue.size();
        const NodeId parent = visit.node == noNode ? noNode : view.h3.tree.parent[visit.node];
        if (visit.node != noNode && (parent != visit.from || visit.from == visit.node) &&
            visit.toBall[3].w < BallView::farthest)
            queue.push(
                {1, parent, visit.node, visit.toBall * inverted(intoParent(view.h3.steps[visit.node]))});
        for (const NodeId child : view.h3.below(visit.node)) {
            if (child == visit.from || search_.counts->inSubtree[child] == 0) continue;
            const Isometry toBall = visit.toBall * intoParent(view.h3.steps[child]);
            queue.push({view.h3.tree.size[child] > 1 ? view.reach(toBall) : 0, child, visit.node, toBall});
        }
        drawList_.charge(2 * costOfMatchVisit * static_cast<double>(queue.size() - before));
        return queue.size() - before;
    }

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

    void mark(NodeId node, const Ball& ball, double presence) {
        ++dots_;
        const double size =
            drawList_.apparentSize(ball.centre, drawList_.projection().shownRadius(ball.radius));
        if (size > dotRadius_) {
            // A little larger than the node's own sphere, and than that of an earlier search.
            drawList_.ball(node, {ball.centre, growth_ * ball.radius}, dotRadius_, search_.color);
        } else if (size > 0 && drawList_.projection().sees(drawList_.projection().toView(ball.centre), 0)) {
            drawList_.disc(node, ball.centre, dotRadius_, search_.color.faded(presence));
        }
    }

    const Transition& transition_;
    const LitSearch& search_;
    DrawList& drawList_;
    double growth_;
    double dotRadius_;  ///< In points.
    std::size_t dots_ = 0;
};

}  // namespace

void drawMatches(const Transition& transition, const Camera& camera, DrawList& drawList) {
    drawList.setEmphasis(Emphasis::InFocus);
    for (std::size_t layer = 0; const LitSearch& search : transition.scene().searches) {
        MatchPainter painter(transition, search, layer++, drawList);
        if (transition.geometry().traits.hasFixedPositions) {
            painter.drawPlaced();
        } else {
            painter.drawInBall(BallView(transition, camera, drawList));
        }
    }
    drawList.setEmphasis(Emphasis::Plain);
}

}  // namespace orrery::engine
