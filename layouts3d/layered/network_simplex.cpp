#include "layouts3d/layered/network_simplex.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

namespace orrery {
namespace {

/// The nodes and edge ends that the search may visit, for each edge end of the component.
constexpr std::uint64_t simplexEffort = 1500;
/// The edge to leave the tree is the worst of this many candidates.
constexpr int leavingCandidates = 30;

class NetworkSimplex {
public:
    NetworkSimplex(std::uint32_t nodes, const Arcs& arcs, const Adjacency& adjacency, Progress& progress)
        : arcs_(arcs),
          adjacency_(adjacency),
          progress_(progress),
          layers_(nodes),
          tree_(nodes),
          marks_(nodes) {}

    Layers run() {
        layerByLongestPaths();
        Layers result(layers_.size());
        for (const NodeId root : layers_.ids()) {
            if (tree_[root].size > 0) continue;
            growTightTree(root);
            improveTree();
            const NodeId top = std::ranges::min(members_, {}, [&](NodeId node) { return layers_[node]; });
            for (const NodeId node : members_) result[node] = layers_[node] - layers_[top];
        }
        return result;
    }

private:
    /// A node in a spanning tree whose arcs all have length 1.
    struct Branch {
        NodeId parent = noNode;
        EdgeId edge = noEdge;
        std::int32_t size = 0;     ///< Of its subtree; 0 until it joins.
        std::int32_t surplus = 0;  ///< Arcs out of the subtree less arcs into it.
    };

    std::int32_t slack(EdgeId edge) const {
        return layers_[arcs_[edge].target] - layers_[arcs_[edge].source] - 1;
    }

    /// How the total length changes if the tree's edge above this node grows by one.
    std::int32_t cutValue(NodeId node) const {
        const Branch& branch = tree_[node];
        if (branch.edge == noEdge) return 0;
        return arcs_[branch.edge].source == node ? branch.surplus : -branch.surplus;
    }

    void layerByLongestPaths() {
        NodeVector<std::uint32_t> unplacedAbove(layers_.size());
        for (const Edge& arc : arcs_) {
            if (arc.source != arc.target) ++unplacedAbove[arc.target];
            ++tree_[arc.source].surplus;
            --tree_[arc.target].surplus;
        }
        std::vector<NodeId> ready;
        for (const NodeId node : layers_.ids())
            if (unplacedAbove[node] == 0) ready.push_back(node);
        for (std::size_t at = 0; at < ready.size(); ++at) {
            const NodeId node = ready[at];
            for (const auto [next, edge] : adjacency_[node]) {
                if (arcs_[edge].target == node) continue;
                layers_[next] = std::max(layers_[next], layers_[node] + 1);
                if (--unplacedAbove[next] == 0) ready.push_back(next);
            }
        }
    }

    /// Adds the arc of least slack again and again, sliding the tree to make it tight. The members' layers
    /// are kept less the distance slid, so that sliding costs nothing.
    void growTightTree(NodeId root) {
        using Offer = std::pair<std::int32_t, EdgeId>;
        using Offers = std::priority_queue<Offer, std::vector<Offer>, std::greater<>>;
        Offers downward;
        Offers upward;
        std::int32_t slid = 0;
        members_.clear();
        const auto join = [&](NodeId node) {
            if (members_.size() % 4096 == 0) progress_.report("Assigning layers", 0);
            members_.push_back(node);
            tree_[node].size = 1;
            layers_[node] -= slid;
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
        for (const NodeId node : members_) budget += simplexEffort * adjacency_[node].size();
        cursor_ = 0;
        for (work_ = 0; work_ < budget;) {
            const NodeId top = findLeaving();
            if (top == noNode) return;
            progress_.report("Assigning layers", work_);
            pivot(top);
        }
    }

    /// The node below a tree edge that had better be longer, or noNode if the layers are optimal.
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
        for (const NodeId node : side_) layers_[node] += shift;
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

    const Arcs& arcs_;
    const Adjacency& adjacency_;
    Progress& progress_;
    NodeVector<std::int32_t> layers_;
    NodeVector<Branch> tree_;
    std::vector<NodeId> members_;  ///< Of the component at hand.
    std::size_t cursor_ = 0;
    std::uint64_t work_ = 0;
    std::vector<NodeId> side_;
    NodeVector<std::uint32_t> marks_;
    std::uint32_t mark_ = 0;
};

}  // namespace

Layers shortestLayers(std::uint32_t nodes, const Arcs& arcs, const Adjacency& adjacency, Progress& progress) {
    return NetworkSimplex(nodes, arcs, adjacency, progress).run();
}

}  // namespace orrery
