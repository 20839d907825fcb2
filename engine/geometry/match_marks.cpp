#include "engine/geometry/match_marks.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "engine/geometry/hyperbolic_view.hpp"
#include "engine/painters/horizon.hpp"
#include "engine/scene/sibling_order.hpp"

namespace orrery::engine {
namespace {

/// Past this many for each search, the dots are larger and lie farther apart.
constexpr std::size_t mostMatchDots = 6000;
/// Microseconds.
constexpr double costOfMatchVisit = 0.1;

/// Draws the dots of one search.
class MatchDots {
public:
    MatchDots(const LitSearch& search, std::size_t layer, DrawList& drawList)
        : color_(search.color),
          drawList_(drawList),
          growth_(1.05 + 0.03 * static_cast<double>(layer)),
          radius_(std::clamp(6.5 * std::pow(search.counts->total + 1.0, -0.13), 1.7, 4.5)) {}

    /// In points.
    double radius() const { return radius_; }
    std::size_t count() const { return count_; }

    /// `spread` is how far, in points, the matches lie that this one stands for.
    void draw(NodeId node, const Ball& ball, double presence, double spread) {
        ++count_;
        const double size =
            drawList_.apparentSize(ball.centre, drawList_.projection().shownRadius(ball.radius));
        if (size > radius_) {
            // A little larger than the node's own sphere, and than that of an earlier search.
            drawList_.ball(node, {ball.centre, growth_ * ball.radius}, radius_, color_);
        } else if (size > 0 && drawList_.projection().sees(drawList_.projection().toView(ball.centre), 0)) {
            drawList_.disc(node, ball.centre, std::clamp(0.8 * spread, radius_, 2 * radius_),
                           color_.faded(presence));
        }
    }

private:
    Color color_;
    DrawList& drawList_;
    double growth_;
    double radius_;
    std::size_t count_ = 0;
};

/// Goes outward from the centre of the ball, into the branches that hold matches, always at the one that
/// looks largest.
class BallMatches {
public:
    BallMatches(const BallView& view, const LitSearch& search, MatchDots& dots, DrawList& drawList)
        : view_(view),
          search_(search),
          dots_(dots),
          drawList_(drawList),
          points_(view.pixels / drawList.scale()) {}

    void draw() {
        queue_.push({points_, view_.vantage.anchor, view_.vantage.anchor, view_.vantage.anchorToBall});
        while (!queue_.empty()) {
            const Branch branch = queue_.top();
            queue_.pop();
            const bool isOpened =
                branch.size > dots_.radius() && dots_.count() + queue_.size() < mostMatchDots;
            if (branch.nextChild == 0 && isOpened) climb(branch);
            if (branch.nextChild == 0) drawIfLit(branch.node, branch.toBall[3], isOpened ? 0 : branch.size);
            if (isOpened) descend(branch);
        }
    }

private:
    struct Branch {
        double size;  ///< In points: the branch's, or the gaps between those of its children that have been
                      ///< taken.
        NodeId node;
        NodeId from;  ///< The neighbour that it was reached from.
        Isometry toBall;
        std::uint32_t nextChild = 0;
        std::uint32_t taken = 0;

        bool operator<(const Branch& other) const {
            return size != other.size ? size < other.size : node > other.node;
        }
    };

    /// A branch that is not opened, and so has a `spread`, stands for the matches in it, as a folded one
    /// does.
    void drawIfLit(NodeId node, const HyperbolicPoint& point, double spread) {
        const Scene& scene = view_.scene;
        if (node == noNode || !scene.visible->shows(node)) return;
        const ClusterId closed = scene.visible->closedAt(node);
        const bool standsIn =
            search_.countBelow(node) > 0 && (spread > 0 || scene.settings.hiding.folded.contains(node));
        if (closed == noCluster ? !search_.matches(node) && !standsIn
                                : search_.counts->inCluster[closed] == 0)
            return;
        // The names of such specks would crowd out those of the large branches.
        const bool isNamed = spread == 0 || search_.matches(node);
        const Ball ball{view_.inBall(point), view_.sphereRadius(node, view_.h3.tree.size[node], point)};
        dots_.draw(isNamed ? node : noNode, ball, 0.2 + 0.8 * view_.visibility(point), spread);
    }

    void climb(const Branch& branch) {
        if (branch.node == noNode) return;
        const NodeId parent = view_.h3.tree.parent[branch.node];
        if (parent == branch.from && branch.from != branch.node) return;
        if (branch.toBall[3].w < BallView::farthest) {
            queue_.push({points_, parent, branch.node,
                         branch.toBall * inverted(intoParent(view_.h3.steps[branch.node]))});
        } else if (search_.counts->inSubtree[branch.node] < search_.counts->total) {
            // From so far, the rest of the tree is one point of the rim.
            dots_.draw(noNode, {view_.inBall(branch.toBall[3]), 1e-9}, 1, 0);
        }
    }

    /// Takes the next few children that hold matches, in an order that spreads them over the family.
    void descend(Branch branch) {
        const Hierarchy& tree = view_.h3.tree;
        const SiblingOrder::Children all = view_.scene.laidOut->siblingOrder->below(tree, branch.node);
        const double whole = branch.size * std::sqrt(std::max(branch.taken, 1U));
        for (const std::uint32_t goal = branch.taken + std::max(branch.taken / 2, 4U);
             branch.nextChild < all.count && branch.taken < goal;) {
            const NodeId child = tree.order[all.at(view_.h3, branch.nextChild++).rank];
            if (child == branch.from || search_.counts->inSubtree[child] == 0) continue;
            ++branch.taken;
            drawList_.charge(2 * costOfMatchVisit);
            const Isometry toBall = branch.toBall * intoParent(view_.h3.steps[child]);
            if (search_.countBelow(child) == 0) {
                drawIfLit(child, toBall[3], whole / std::sqrt(all.count));
            } else {
                queue_.push({std::max(view_.reach(toBall) * points_, 1e-9), child, branch.node, toBall});
            }
        }
        branch.size = whole / std::sqrt(std::max(branch.taken, 1U));
        if (branch.nextChild < all.count) queue_.push(branch);
    }

    const BallView& view_;
    const LitSearch& search_;
    MatchDots& dots_;
    DrawList& drawList_;
    double points_;  ///< The ball's radius.
    std::priority_queue<Branch> queue_;
};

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
            BallMatches(BallView(transition, camera, drawList), search, dots, drawList).draw();
        }
    }
    drawList.setEmphasis(Emphasis::Plain);
}

}  // namespace orrery::engine
