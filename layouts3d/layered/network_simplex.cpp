#include "layouts3d/layered/network_simplex.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

#include "layouts3d/graph/adjacency.hpp"

namespace orrery {
namespace {

/// The edge to leave the tree is the worst of this many candidates.
constexpr int leavingCandidates = 30;

EdgeVector<Edge> arcsOf(std::span<const Spacer> spacers) {
    EdgeVector<Edge> arcs;
    for (const Spacer& spacer : spacers) arcs.push_back(spacer.arc);
    return arcs;
}

Graph unnamedGraph(std::size_t nodes, const EdgeVector<Edge>& arcs) {
    Graph graph{.edges = arcs};
    while (graph.nodeCount() < nodes) graph.ids.add("");
    return graph;
}

class NetworkSimplex {
public:
    NetworkSimplex(NodeVector<std::int32_t> start, std::span<const Spacer> spacers, std::uint64_t effort,
                   Progress& progress)
        : spacers_(spacers),
          arcs_(arcsOf(spacers)),
          adjacency_(unnamedGraph(start.size(), arcs_)),
          effort_(effort),
          progress_(progress),
          levels_(std::move(start)),
          tree_(levels_.size()),
          marks_(levels_.size()) {}

    NodeVector<std::int32_t> run() && {
        makeFeasible();
        for (const NodeId root : levels_.ids()) {
            if (tree_[root].size > 0) continue;
            growTightTree(root);
            improveTree();
            const std::int32_t least =
                levels_[std::ranges::min(members_, {}, [&](NodeId node) { return levels_[node]; })];
            for (const NodeId node : members_) levels_[node] -= least;
        }
        return std::move(levels_);
    }

private:
    /// A node in a spanning tree whose arcs are all as short as they may be.
    struct Branch {
        NodeId parent = noNode;
        EdgeId edge = noEdge;
        std::int32_t size = 0;     ///< Of its subtree; 0 until it joins.
        std::int32_t surplus = 0;  ///< The weight of the arcs out of the subtree, less that of those into it.
    };

    std::int32_t slack(EdgeId edge) const {
        return levels_[arcs_[edge].target] - levels_[arcs_[edge].source] - spacers_[indexOf(edge)].length;
    }

    /// How the total length changes if the tree's edge above this node grows by one.
    std::int32_t cutValue(NodeId node) const {
        const Branch& branch = tree_[node];
        if (branch.edge == noEdge) return 0;
        return arcs_[branch.edge].source == node ? branch.surplus : -branch.surplus;
    }

    /// Pushes each node, in topological order, as far as the arcs into it demand.
    void makeFeasible() {
        NodeVector<std::uint32_t> unplacedAbove(levels_.size());
        for (const Spacer& spacer : spacers_) {
            ++unplacedAbove[spacer.arc.target];
            tree_[spacer.arc.source].surplus += spacer.weight;
            tree_[spacer.arc.target].surplus -= spacer.weight;
        }
        std::vector<NodeId> ready;
        for (const NodeId node : levels_.ids())
            if (unplacedAbove[node] == 0) ready.push_back(node);
        for (std::size_t at = 0; at < ready.size(); ++at) {
            const NodeId node = ready[at];
            for (const auto [next, edge] : adjacency_[node]) {
                if (arcs_[edge].target == node) continue;
                levels_[next] -= std::min(slack(edge), 0);
                if (--unplacedAbove[next] == 0) ready.push_back(next);
            }
        }
    }

    /// Adds the arc of least slack again and again, sliding the tree to make it tight. The members' levels
    /// are kept less the distance slid, so that sliding costs nothing.
    void growTightTree(NodeId root) {
        using Offer = std::pair<std::int32_t, EdgeId>;
        using Offers = std::priority_queue<Offer, std::vector<Offer>, std::greater<>>;
        Offers downward;
        Offers upward;
        std::int32_t slid = 0;
        members_.clear();
        const auto join = [&](NodeId node) {
            if (members_.size() % 4096 == 0) progress_.report("Shortening edges", 0);
            members_.push_back(node);
            tree_[node].size = 1;
            levels_[node] -= slid;
            for (const auto [next, edge] : adjacency_[node])
                if (tree_[next].size == 0)
                    (arcs_[edge].source == node ? downward : upward).emplace(slack(edge), edge);
        };
        for (join(root); !downward.empty() || !upward.empty();) {
            const bool down = upward.empty() ||
                              (!downward.empty() && downward.top().first - slid <= upward.top().first + slid);
            Offers& offers = down ? downward : upward;
            const auto [offered, edge] = offers.top();
            offers.pop();
            const NodeId node = down ? arcs_[edge].target : arcs_[edge].source;
            if (tree_[node].size > 0) continue;
            slid = down ? offered : -offered;
            tree_[node].parent = arcs_[edge].opposite(node);
            tree_[node].edge = edge;
            join(node);
        }
        for (std::size_t at = members_.size(); at-- > 1;) {
            const Branch& branch = tree_[members_[at]];
            tree_[branch.parent].size += branch.size;
            tree_[branch.parent].surplus += branch.surplus;
        }
    }

    void improveTree() {
        std::uint64_t budget = 0;
        for (const NodeId node : members_) budget += effort_ * adjacency_[node].size() / 2;
        cursor_ = 0;
        for (work_ = 0; work_ < budget;) {
            const NodeId top = findLeaving();
            if (top == noNode) return;
            progress_.report("Shortening edges", work_);
            pivot(top);
        }
    }

    /// The node below a tree edge that had better be longer, or noNode if the levels are optimal.
    NodeId findLeaving() {
        NodeId worst = noNode;
        int found = 0;
        for (std::size_t left = members_.size(); left > 0 && found < leavingCandidates; --left, ++work_) {
            if (++cursor_ == members_.size()) cursor_ = 0;
            const NodeId node = members_[cursor_];
            if (cutValue(node) >= 0) continue;
            if (found++ == 0 || cutValue(node) < cutValue(worst)) worst = node;
        }
        return worst;
    }

    /// Lengthens the edge above `top` until another arc is tight, which replaces it in the tree. Only the
    /// smaller side of the cut is searched and moved.
    void pivot(NodeId top) {
        const EdgeId leaving = tree_[top].edge;
        const bool subtreeMoves = 2 * tree_[top].size <= std::ssize(members_);
        const NodeId start = subtreeMoves ? top : tree_[top].parent;
        const bool rises = arcs_[leaving].source == start;
        markSide(start, leaving);
        const EdgeId entering = findEntering(rises);
        const std::int32_t shift = rises ? -slack(entering) : slack(entering);
        for (const NodeId node : side_) levels_[node] += shift;
        rehang(top, rises == subtreeMoves ? arcs_[entering].target : arcs_[entering].source, entering);
    }

    void markSide(NodeId start, EdgeId cut) {
        side_.assign(1, start);
        marks_[start] = ++mark_;
        for (std::size_t at = 0; at < side_.size(); ++at) {
            const NodeId node = side_[at];
            work_ += adjacency_[node].size();
            for (const auto [next, edge] : adjacency_[node]) {
                if (marks_[next] == mark_ || edge == cut) continue;
                if (tree_[node].edge != edge && tree_[next].edge != edge) continue;
                marks_[next] = mark_;
                side_.push_back(next);
            }
        }
    }

    /// The arc that stops the marked side first.
    EdgeId findEntering(bool rises) const {
        std::pair best(std::numeric_limits<std::int32_t>::max(), noEdge);
        for (const NodeId node : side_) {
            for (const auto [next, edge] : adjacency_[node])
                if (marks_[next] != mark_ && (arcs_[edge].target == node) == rises)
                    best = std::min(best, {slack(edge), edge});
            if (best.first == 0) break;
        }
        return best.second;
    }

    /// Hangs the subtree of `top` from its node `hook` by a new edge.
    void rehang(NodeId top, NodeId hook, EdgeId edge) {
        const Branch whole = tree_[top];
        const NodeId host = arcs_[edge].opposite(hook);
        // An ancestor's subtree is the larger, so climbing from the smaller finds where the two paths meet.
        for (NodeId loser = whole.parent, gainer = host; loser != gainer; ++work_) {
            const bool loses = tree_[loser].size < tree_[gainer].size;
            NodeId& node = loses ? loser : gainer;
            tree_[node].size += loses ? -whole.size : whole.size;
            tree_[node].surplus += loses ? -whole.surplus : whole.surplus;
            node = tree_[node].parent;
        }
        Branch turned{host, edge, whole.size, whole.surplus};
        for (NodeId node = hook; node != whole.parent;) {
            const Branch old = std::exchange(tree_[node], turned);
            turned = {node, old.edge, whole.size - old.size, whole.surplus - old.surplus};
            node = old.parent;
        }
    }

    std::span<const Spacer> spacers_;
    EdgeVector<Edge> arcs_;
    Adjacency adjacency_;
    std::uint64_t effort_;
    Progress& progress_;
    NodeVector<std::int32_t> levels_;
    NodeVector<Branch> tree_;
    std::vector<NodeId> members_;  ///< Of the component at hand.
    std::size_t cursor_ = 0;
    std::uint64_t work_ = 0;
    std::vector<NodeId> side_;
    NodeVector<std::uint32_t> marks_;
    std::uint32_t mark_ = 0;
};

}  // namespace

NodeVector<std::int32_t> shortenSpacers(NodeVector<std::int32_t> start, std::span<const Spacer> spacers,
                                        std::uint64_t effort, Progress& progress) {
    return NetworkSimplex(std::move(start), spacers, effort, progress).run();
}

}  // namespace orrery
