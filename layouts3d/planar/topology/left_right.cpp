#include "layouts3d/planar/topology/left_right.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

namespace orrery::planar {
namespace {

class LeftRightTest {
public:
    LeftRightTest(std::uint32_t nodes, std::span<const Edge> edges)
        : graph_(nodes, edges), height_(nodes, unreached), parentEdge_(nodes, noEdge), arcs_(edges.size()) {
        for (const NodeId node : graph_.nodes())
            if (height_[node] == unreached) orientFrom(node);
        sortByNesting();
    }

    bool passes() {
        return walk([&](EdgeId edge) { open(edge); }, [&](EdgeId edge) { return close(edge); });
    }

    /// Only after passes().
    PlaneGraph embedding() {
        for (const EdgeId edge : arcs_.ids()) resolveSide(edge);
        sortByNesting();
        PlaneGraph plane(graph_.nodeCount());
        plane.reserveEdges(graph_.edgeCount());
        while (plane.edgeCount() < graph_.edgeCount()) plane.addEdge();
        for (const EdgeId edge : outgoing_) plane.attach(arcs_[edge].dart, tail(edge));
        NodeVector<Dart> leftOfChild(graph_.nodeCount());
        NodeVector<Dart> toChild(graph_.nodeCount());
        const auto attachHead = [&](EdgeId edge) {
            const Dart dart = arcs_[edge].dart;
            const NodeId node = tip(edge);
            if (isTreeEdge(edge)) {
                plane.attach(twin(dart), node);
                leftOfChild[tail(edge)] = toChild[tail(edge)] = dart;
            } else if (arcs_[edge].flipped) {
                plane.attach(twin(dart), node, plane.previous(leftOfChild[node]));
                leftOfChild[node] = twin(dart);
            } else {
                plane.attach(twin(dart), node, toChild[node]);
            }
        };
        walk(attachHead, [](EdgeId /*edge*/) { return true; });
        return plane;
    }

private:
    static constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();

    /// An edge as the depth-first search directs it.
    struct Arc {
        Dart dart = noDart;
        std::uint32_t lowest = 0;  ///< The two least heights that it and its subtree return to.
        std::uint32_t secondLowest = 0;
        std::uint32_t stackBottom = 0;
        EdgeId lowestReturn = noEdge;
        EdgeId reference = noEdge;  ///< It lies on that edge's side, or on the other if flipped.
        bool flipped = false;
    };

    /// Back edges that must share a side, chained by their references from high to low.
    struct Interval {
        EdgeId low = noEdge;
        EdgeId high = noEdge;

        bool empty() const { return high == noEdge; }
    };

    struct ConflictPair {
        Interval left;
        Interval right;
    };

    NodeId tail(EdgeId edge) const { return graph_.origin(arcs_[edge].dart); }
    NodeId tip(EdgeId edge) const { return graph_.head(arcs_[edge].dart); }
    bool isTreeEdge(EdgeId edge) const { return parentEdge_[tip(edge)] == edge; }

    void orientFrom(NodeId root) {
        height_[root] = 0;
        if (graph_.degree(root) == 0) return;
        roots_.push_back(root);
        std::vector path{graph_.around(root)};
        while (!path.empty()) {
            auto& darts = path.back();
            if (darts == darts.end()) {
                const EdgeId parent = parentEdge_[graph_.origin(darts.first)];
                if (parent != noEdge) passLowpointsUp(parent);
                path.pop_back();
                continue;
            }
            const Dart dart = *darts;
            ++darts;
            const EdgeId edge = edgeOf(dart);
            if (arcs_[edge].dart != noDart) continue;
            const std::uint32_t height = height_[graph_.origin(dart)];
            const NodeId node = graph_.head(dart);
            arcs_[edge] = {dart, std::min(height, height_[node]), height};
            if (height_[node] == unreached) {
                height_[node] = height + 1;
                parentEdge_[node] = edge;
                path.push_back(graph_.around(node));
            } else {
                passLowpointsUp(edge);
            }
        }
    }

    void passLowpointsUp(EdgeId edge) {
        if (parentEdge_[tail(edge)] == noEdge) return;
        const Arc& arc = arcs_[edge];
        Arc& parent = arcs_[parentEdge_[tail(edge)]];
        parent.secondLowest = std::min(parent.secondLowest, arc.secondLowest);
        if (arc.lowest != parent.lowest)
            parent.secondLowest = std::min(parent.secondLowest, std::max(arc.lowest, parent.lowest));
        parent.lowest = std::min(parent.lowest, arc.lowest);
    }

    /// Two counting sorts: by signed nesting depth, then by tail.
    void sortByNesting() {
        const std::uint32_t middle = 2 * graph_.nodeCount();
        const auto nesting = [&](EdgeId edge) {
            const Arc& arc = arcs_[edge];
            const std::uint32_t depth = 2 * arc.lowest + (arc.secondLowest < height_[tail(edge)] ? 1 : 0);
            return arc.flipped ? middle - depth : middle + depth;
        };
        std::vector<std::uint32_t> places(2 * middle + 1);
        starts_.assign(graph_.nodeCount() + 1, 0);
        for (const EdgeId edge : arcs_.ids()) {
            ++places[nesting(edge)];
            ++starts_[indexOf(tail(edge))];
        }
        std::partial_sum(places.begin(), places.end(), places.begin());
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        std::vector<EdgeId> sorted(arcs_.size());
        for (const EdgeId edge : arcs_.ids()) sorted[--places[nesting(edge)]] = edge;
        outgoing_.resize(arcs_.size());
        for (const EdgeId edge : std::views::reverse(sorted))
            outgoing_[--starts_[indexOf(tail(edge))]] = edge;
    }

    /// Depth first in nesting order. Stops, and returns false, as soon as `leave` does.
    template <class Enter, class Leave>
    bool walk(Enter enter, Leave leave) {
        std::vector<std::uint32_t> cursors = starts_;
        for (const NodeId root : roots_) {
            NodeId node = root;
            while (true) {
                EdgeId edge = parentEdge_[node];
                if (cursors[indexOf(node)] < starts_[indexOf(node) + 1]) {
                    edge = outgoing_[cursors[indexOf(node)]++];
                    enter(edge);
                    if (isTreeEdge(edge)) {
                        node = tip(edge);
                        continue;
                    }
                }
                if (edge == noEdge) break;
                if (!leave(edge)) return false;
                node = tail(edge);
            }
        }
        return true;
    }

    void open(EdgeId edge) {
        arcs_[edge].stackBottom = static_cast<std::uint32_t>(conflicts_.size());
        if (isTreeEdge(edge)) return;
        arcs_[edge].lowestReturn = edge;
        conflicts_.push_back({.right = {edge, edge}});
    }

    bool close(EdgeId edge) {
        const NodeId node = tail(edge);
        if (isTreeEdge(edge)) dropReturnsTo(node);
        if (arcs_[edge].lowest >= height_[node]) return true;
        if (isTreeEdge(edge)) {
            const auto [left, right] = conflicts_.back();
            const bool leftIsHigher = right.empty() || returnsAbove(left, right.high);
            arcs_[edge].reference = leftIsHigher ? left.high : right.high;
        }
        Arc& parent = arcs_[parentEdge_[node]];
        if (edge == outgoing_[starts_[indexOf(node)]]) {
            parent.lowestReturn = arcs_[edge].lowestReturn;
            return true;
        }
        ConflictPair merged;
        if (!mergeOwnReturns(edge, parent, merged) || !mergeSiblingReturns(edge, merged)) return false;
        if (!merged.left.empty() || !merged.right.empty()) conflicts_.push_back(merged);
        return true;
    }

    bool returnsAbove(const Interval& interval, EdgeId edge) const {
        return !interval.empty() && arcs_[interval.high].lowest > arcs_[edge].lowest;
    }

    void extendDown(Interval& upper, const Interval& lower) {
        if (lower.empty()) return;
        (upper.empty() ? upper.high : arcs_[upper.low].reference) = lower.high;
        upper.low = lower.low;
    }

    bool mergeOwnReturns(EdgeId edge, const Arc& parent, ConflictPair& merged) {
        for (; conflicts_.size() > arcs_[edge].stackBottom; conflicts_.pop_back()) {
            const auto [left, right] = conflicts_.back();
            if (!left.empty() && !right.empty()) return false;
            const Interval own = left.empty() ? right : left;
            if (arcs_[own.low].lowest > parent.lowest) {
                extendDown(merged.right, own);
            } else {
                arcs_[own.low].reference = parent.lowestReturn;
            }
        }
        return true;
    }

    bool mergeSiblingReturns(EdgeId edge, ConflictPair& merged) {
        for (; !conflicts_.empty(); conflicts_.pop_back()) {
            auto [left, right] = conflicts_.back();
            if (returnsAbove(right, edge)) std::swap(left, right);
            if (returnsAbove(right, edge)) return false;
            if (!returnsAbove(left, edge)) break;
            extendDown(merged.right, right);
            extendDown(merged.left, left);
        }
        return true;
    }

    std::uint32_t lowestOf(const Interval& interval) const {
        return interval.empty() ? unreached : arcs_[interval.low].lowest;
    }

    void dropReturnsTo(NodeId node) {
        for (; !conflicts_.empty(); conflicts_.pop_back()) {
            auto& [left, right] = conflicts_.back();
            if (std::min(lowestOf(left), lowestOf(right)) != height_[node]) {
                trim(left, right, node);
                trim(right, left, node);
                return;
            }
            if (!left.empty()) arcs_[left.low].flipped = true;
        }
    }

    void trim(Interval& interval, const Interval& opposite, NodeId node) {
        while (!interval.empty() && tip(interval.high) == node)
            interval.high = arcs_[interval.high].reference;
        if (!interval.empty() || interval.low == noEdge) return;
        arcs_[interval.low].reference = opposite.low;
        arcs_[interval.low].flipped = true;
        interval.low = noEdge;
    }

    void resolveSide(EdgeId edge) {
        for (; arcs_[edge].reference != noEdge; edge = arcs_[edge].reference) chain_.push_back(edge);
        for (; !chain_.empty(); chain_.pop_back()) {
            Arc& arc = arcs_[chain_.back()];
            arc.flipped = arc.flipped != arcs_[arc.reference].flipped;
            arc.reference = noEdge;
        }
    }

    PlaneGraph graph_;
    NodeVector<std::uint32_t> height_;
    NodeVector<EdgeId> parentEdge_;
    EdgeVector<Arc> arcs_;
    std::vector<NodeId> roots_;
    std::vector<std::uint32_t> starts_;  ///< Of each node's row in outgoing_.
    std::vector<EdgeId> outgoing_;
    std::vector<ConflictPair> conflicts_;
    std::vector<EdgeId> chain_;
};

}  // namespace

bool isPlanar(std::uint32_t nodes, std::span<const Edge> edges) {
    return LeftRightTest(nodes, edges).passes();
}

std::optional<PlaneGraph> embed(std::uint32_t nodes, std::span<const Edge> edges) {
    LeftRightTest test(nodes, edges);
    if (!test.passes()) return std::nullopt;
    return test.embedding();
}

}  // namespace orrery::planar
