#include "layouts3d/planar/mixed/placement.hpp"

#include <algorithm>

#include "layouts3d/planar/mixed/columns.hpp"

namespace orrery::planar {
namespace {

using Shell = ShellingOrder::Shell;

class Placement {
public:
    Placement(const PlaneGraph& plane, const PlaneGraph& core, const ShellingOrder& order)
        : plane_(plane),
          core_(core),
          order_(order),
          nodes_(plane.nodeCount()),
          offsets_(plane.dartCount(), Point(0)) {
        columns_.reserve(plane.edgeCount() + 2 * plane.nodeCount());
    }

    PlaneDrawing run(Progress& progress) && {
        for (std::size_t at = 0; at < order_.shells.size(); ++at) {
            if (at % 4096 == 0) progress.report("Placing the nodes", at, order_.shells.size());
            place(order_.shells[at]);
        }
        const auto base = order_.nodes(order_.shells.front());
        columns_.solve(nodes_[base.front()].column, nodes_[base.back()].column);

        progress.report("Routing the edges", 0);
        PlaneDrawing drawn{NodeVector<Point>(plane_.nodeCount()),
                           EdgeVector<std::vector<Point>>(plane_.edgeCount())};
        for (const NodeId node : order_.nodePool) {
            drawn.places[node] = {columns_[nodes_[node].column], nodes_[node].y};
            for (const Dart dart : plane_.around(node))
                if (isStalk(plane_, dart))
                    drawn.places[plane_.head(dart)] = drawn.places[node] + offsets_[dart];
        }
        for (const NodeId node : order_.nodePool)
            for (const Dart dart : order_.rising(node))
                if (isDrawn(dart)) drawn.bends[edgeOf(dart)] = bendsOf(dart, drawn.places);
        return drawn;
    }

private:
    struct Placed {
        Columns::Column column;
        int y = 0;
        NodeBox box;
        NodeId nextOnContour = noNode;
        /// The nearest columns, relative to the node, that a shell on its left or right may reach.
        int nextLeft = 0;
        int nextRight = 0;

        int top() const { return y + box.leavesAbove; }
    };

    /// A shell's neighbours on the contour.
    struct Ends {
        NodeId left;
        NodeId right;
    };

    bool isDrawn(Dart dart) const { return dart != noDart && indexOf(edgeOf(dart)) < plane_.edgeCount(); }

    void keepDrawn(std::span<const Dart> darts, std::vector<Dart>& drawn) const {
        drawn.clear();
        for (const Dart dart : darts)
            if (isDrawn(dart)) drawn.push_back(dart);
    }

    void place(const Shell& shell) {
        const auto path = order_.nodes(shell);
        keepDrawn(order_.feet(shell), feet_);
        const Ends ends = endsOf(shell);
        const bool leftFoot = !feet_.empty() && core_.origin(feet_.front()) == ends.left;
        const bool rightFoot = !feet_.empty() && core_.origin(feet_.back()) == ends.right;
        for (std::size_t at = 0; at < path.size(); ++at) {
            const bool hasLeft = at == 0 ? leftFoot : isDrawn(order_.fromLeft[path[at]]);
            const bool hasRight = at + 1 == path.size() ? rightFoot : isDrawn(order_.fromLeft[path[at + 1]]);
            const int incoming = footCount() >= 3 ? footCount() : int{hasLeft} + int{hasRight};
            makeBox(path[at], {incoming, hasLeft, hasRight, ends.left == noNode});
        }
        assignColumns(path);
        if (ends.left == noNode) return;

        int depth = 0;
        for (const NodeId node : path) depth = std::max(depth, nodes_[node].box.leavesBelow);
        const int y = lowestRow(ends) + depth;
        for (const NodeId node : path) nodes_[node].y = y;
        fitBetween(ends, path, leftFoot, rightFoot);
    }

    int footCount() const { return static_cast<int>(feet_.size()); }

    /// A node reaches no further than its drawn edges need (the end of section 3.1).
    Ends endsOf(const Shell& shell) const {
        if (feet_.empty()) return {shell.left, shell.right};
        const NodeId first = core_.origin(feet_.front());
        if (feet_.size() > 1) return {first, core_.origin(feet_.back())};
        return {first == shell.right ? shell.left : first, shell.right};
    }

    void makeBox(NodeId node, NodeEdges edges) {
        keepDrawn(order_.rising(node), rising_);
        stalks_.clear();
        for (const Dart dart : plane_.around(node))
            if (isStalk(plane_, dart)) stalks_.push_back(dart);
        edges.rising = rising_;
        edges.stalks = stalks_;
        Placed& placed = nodes_[node];
        placed.box = assignOutpoints(edges, offsets_);
        if (rising_.empty()) return;
        placed.nextLeft = offsets_[rising_.front()].x - 1;
        placed.nextRight = offsets_[rising_.back()].x + 1;
    }

    Columns::Column columnOf(Dart foot) const { return nodes_[core_.origin(foot)].column + offsets_[foot].x; }

    void assignColumns(std::span<const NodeId> path) {
        const int middle = footCount() >= 3 ? middleInpoint(footCount()) : -1;
        for (std::size_t at = 0; at < path.size(); ++at) {
            Placed& placed = nodes_[path[at]];
            placed.column = middle >= 0 ? columnOf(feet_[middle]) : columns_.add();
            if (at == 0) continue;
            Placed& before = nodes_[path[at - 1]];
            before.nextOnContour = path[at];
            columns_.order(
                before.column + (before.box.right + 1), placed.column + -placed.box.left,
                isDrawn(order_.fromLeft[path[at]]) ? Columns::Span::LevelEdge : Columns::Span::Nothing);
        }
        for (int at = 0; at < footCount(); ++at) {
            const Dart foot = feet_[at];
            offsets_[twin(foot)] = inpoint(at, footCount());
            if (middle < 0 || at == middle) continue;
            const auto arrival = nodes_[path.front()].column + offsets_[twin(foot)].x;
            columns_.order(at < middle ? columnOf(foot) : arrival, at < middle ? arrival : columnOf(foot),
                           Columns::Span::Jog);
        }
    }

    /// Each node of the contour need only be lower than the incoming edge that passes over it (section 5).
    int lowestRow(Ends ends) const {
        const auto depthOf = [&](int foot) { return -inpoint(foot, footCount()).y; };
        int y = 0;
        for (const Dart foot : feet_)
            y = std::max(y, nodes_[core_.origin(foot)].y + offsets_[foot].y - offsets_[twin(foot)].y);
        int passed = 0;
        for (NodeId node = ends.left;; node = nodes_[node].nextOnContour) {
            const bool hasFoot = passed < footCount() && core_.origin(feet_[passed]) == node;
            if (hasFoot) ++passed;
            const int overhead = hasFoot || passed <= middleInpoint(footCount()) ? passed - 1 : passed;
            y = std::max(y, nodes_[node].top() + 1 + depthOf(overhead));
            if (node == ends.right) return y;
        }
    }

    void fitBetween(Ends ends, std::span<const NodeId> path, bool leftFoot, bool rightFoot) {
        Placed& left = nodes_[ends.left];
        Placed& right = nodes_[ends.right];
        const Placed& first = nodes_[path.front()];
        Placed& last = nodes_[path.back()];
        left.nextOnContour = path.front();
        last.nextOnContour = ends.right;
        if (leftFoot) left.nextRight = offsets_[feet_.front()].x;
        if (rightFoot) right.nextLeft = offsets_[feet_.back()].x;
        // The column over a node without rising edges is free for either side, but only for one.
        left.nextLeft = std::min(left.nextLeft, left.nextRight - 1);
        right.nextRight = std::max(right.nextRight, right.nextLeft + 1);
        columns_.order(left.column + left.nextRight, first.column + -first.box.left);
        columns_.order(last.column + last.box.right, right.column + right.nextLeft);
        if (footCount() >= 3) return;
        if (leftFoot) columns_.order(columnOf(feet_.front()), first.column, Columns::Span::Jog);
        if (rightFoot) columns_.order(last.column, columnOf(feet_.back()), Columns::Span::Jog);
    }

    /// To the outpoint, up, across to the inpoint, and in.
    std::vector<Point> bendsOf(Dart rising, const NodeVector<Point>& places) {
        const Point from = places[plane_.origin(rising)];
        const Point to = places[plane_.head(rising)];
        const Point out = from + offsets_[rising];
        const Point in = to + offsets_[twin(rising)];
        line_.clear();
        for (const Point point : {from, out, Point(out.x, in.y), in, to}) extendPolyline(line_, point);
        if (!isForward(rising)) std::ranges::reverse(line_);
        return {line_.begin() + 1, line_.end() - 1};
    }

    const PlaneGraph& plane_;
    const PlaneGraph& core_;
    const ShellingOrder& order_;
    NodeVector<Placed> nodes_;
    DartVector<Point> offsets_;  ///< From a dart's origin to its outpoint, its inpoint or its leaf.
    Columns columns_;
    std::vector<Dart> feet_;  ///< The drawn ones of the shell in hand.
    std::vector<Dart> rising_;
    std::vector<Dart> stalks_;
    std::vector<Point> line_;
};

}  // namespace

PlaneDrawing placeShells(const PlaneGraph& plane, const PlaneGraph& core, const ShellingOrder& order,
                         Progress& progress) {
    return Placement(plane, core, order).run(progress);
}

}  // namespace orrery::planar
