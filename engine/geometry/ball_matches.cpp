#include "engine/geometry/ball_matches.hpp"

#include <queue>

#include "engine/scene/sibling_order.hpp"

namespace orrery::engine {
namespace {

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

}  // namespace

void drawMatchesInBall(const BallView& view, const LitSearch& search, MatchDots& dots, DrawList& drawList) {
    BallMatches(view, search, dots, drawList).draw();
}

}  // namespace orrery::engine
