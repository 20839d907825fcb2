#include "layouts3d/planar/topology/shelling_order.hpp"

#include <algorithm>
#include <deque>
#include <stdexcept>
#include <utility>

namespace orrery::planar {
namespace {

/// The darts from placed to unplaced nodes form a row, the front, with an open face between each two.
class Sheller {
public:
    Sheller(const PlaneGraph& plane, std::uint32_t ownEdges)
        : plane_(plane),
          faces_(plane),
          ownEdges_(ownEdges),
          states_(plane.nodeCount()),
          reachedNodes_(faces_.count(), 0),
          front_(plane.dartCount()) {
        order_.fromLeft.resize(plane.nodeCount(), noDart);
        order_.risingRuns.resize(plane.nodeCount());
        order_.shells.reserve(plane.nodeCount());
        order_.dartPool.reserve(plane.dartCount());
    }

    ShellingOrder run(Dart outer, std::uint32_t baseNodes) && {
        claim(plane_.origin(outer));
        for (Dart dart = outer; nodes_.size() < baseNodes && hasOneFoot(dart);
             dart = plane_.alongFace(dart)) {
            links_.push_back(dart);
            claim(plane_.head(dart));
        }
        reversePath();
        addShell({}, {});
        while (addSingle() || addPath(closable_) || addPath(hangingByOwn_) || addPath(hangingByHelper_)) {
        }
        if (openDarts_ > 0) throw std::logic_error("a graph has no shelling order");
        return std::move(order_);
    }

private:
    struct NodeState {
        std::uint32_t feet = 0;        ///< Placed neighbours.
        std::uint32_t readyFaces = 0;  ///< Faces in which it is the only unplaced node.
        bool placed = false;
    };

    struct Sides {
        Dart left = noDart;
        Dart right = noDart;
    };

    /// Two neighbours in the front, and where a path along the face between them would start.
    struct Opening {
        Sides sides;
        bool fromLeft = true;
        bool mustClose = false;
    };

    const NodeState& stateAhead(Dart dart) const { return states_[plane_.head(dart)]; }
    bool hasOneFoot(Dart dart) const { return !stateAhead(dart).placed && stateAhead(dart).feet == 1; }

    /// A node whose edges down are all side by side shuts in nothing that is unplaced.
    bool addSingle() {
        for (; !singles_.empty(); singles_.pop_front()) {
            Dart foot = singles_.front();
            const NodeId node = plane_.head(foot);
            if (states_[node].placed || states_[node].feet != states_[node].readyFaces + 1) continue;
            const auto leadsThere = [&](Dart dart) { return dart != noDart && plane_.head(dart) == node; };
            while (leadsThere(front_[foot].left)) foot = front_[foot].left;
            std::vector<Dart> feet;
            for (; leadsThere(foot); foot = front_[foot].right) feet.push_back(foot);
            claim(node);
            addShell(feet, {feet.front(), feet.back()});
            return true;
        }
        return false;
    }

    bool addPath(std::deque<Opening>& openings) {
        for (; !openings.empty(); openings.pop_front()) {
            const Opening opening = openings.front();
            const auto [left, right] = opening.sides;
            if (front_[left].right != right || !hasOneFoot(opening.fromLeft ? left : right)) continue;
            if (opening.mustClose && (!hasOneFoot(right) || reachedNodes_[faces_.leftOf[right]] != 2))
                continue;
            openings.pop_front();
            followFace(opening);
            return true;
        }
        return false;
    }

    /// Takes the nodes along an open face for as long as they have no further edge to placed nodes.
    void followFace(const Opening& opening) {
        const auto [left, right] = opening.sides;
        const Dart start = opening.fromLeft ? left : right;
        const NodeId farEnd = plane_.head(opening.fromLeft ? right : left);
        claim(plane_.head(start));
        for (Dart dart = start; nodes_.back() != farEnd;) {
            dart = opening.fromLeft ? plane_.next(twin(dart)) : plane_.alongFace(dart);
            if (stateAhead(dart).feet != (plane_.head(dart) == farEnd ? 2U : 1U)) break;
            links_.push_back(dart);
            claim(plane_.head(dart));
        }
        const auto feet = nodes_.back() == farEnd ? std::vector{left, right} : std::vector{start};
        if (!opening.fromLeft) reversePath();
        addShell(feet, opening.sides);
    }

    void claim(NodeId node) {
        nodes_.push_back(node);
        states_[node].placed = true;
        for (const Dart dart : plane_.around(node)) {
            if (states_[node].feet > 0) --reachedNodes_[faces_.leftOf[dart]];
            NodeState& neighbour = states_[plane_.head(dart)];
            if (neighbour.placed || neighbour.feet++ > 0) continue;
            for (const Dart corner : plane_.around(plane_.head(dart))) ++reachedNodes_[faces_.leftOf[corner]];
        }
    }

    void reversePath() {
        std::ranges::reverse(nodes_);
        std::ranges::reverse(links_);
        for (Dart& link : links_) link = twin(link);
    }

    template <class T>
    static ShellingOrder::Run pool(std::vector<T>& all, const std::vector<T>& items) {
        const auto first = static_cast<std::uint32_t>(all.size());
        all.insert(all.end(), items.begin(), items.end());
        return {first, static_cast<std::uint32_t>(items.size())};
    }

    /// Makes a shell of the claimed nodes, between the origins of `sides`. Their rising darts replace `feet`.
    void addShell(const std::vector<Dart>& feet, Sides sides) {
        auto& shell = order_.shells.emplace_back();
        shell.nodes = pool(order_.nodePool, nodes_);
        shell.feet = pool(order_.dartPool, feet);
        Sides outside;
        if (!feet.empty()) {
            shell.left = plane_.origin(sides.left);
            shell.right = plane_.origin(sides.right);
            outside = {front_[feet.front()].left, front_[feet.back()].right};
        }
        for (const Dart foot : feet) front_[foot] = {};
        openDarts_ -= feet.size();

        const bool standsOnLeft = !feet.empty() && feet.front() == sides.left;
        const Dart firstDown = standsOnLeft || links_.empty() ? twin(feet.front()) : links_.front();
        outside.left = raise(nodes_.front(), firstDown, outside.left);
        for (const Dart link : links_) {
            order_.fromLeft[plane_.head(link)] = link;
            outside.left = raise(plane_.head(link), twin(link), outside.left);
        }
        join(outside.left, outside.right);
        nodes_.clear();
        links_.clear();
    }

    /// Puts a node's rising darts, which follow `down` clockwise, in the front after `last`. Returns the new
    /// last.
    Dart raise(NodeId node, Dart down, Dart last) {
        auto& run = order_.risingRuns[node];
        run.first = static_cast<std::uint32_t>(order_.dartPool.size());
        for (Dart dart = plane_.previous(down); !stateAhead(dart).placed; dart = plane_.previous(dart)) {
            order_.dartPool.push_back(dart);
            ++run.count;
            ++openDarts_;
            join(std::exchange(last, dart), dart);
        }
        return last;
    }

    void join(Dart left, Dart right) {
        if (left != noDart) front_[left].right = right;
        if (right != noDart) front_[right].left = left;
        if (left == noDart || right == noDart) return;
        if (plane_.head(left) == plane_.head(right)) {
            ++states_[plane_.head(left)].readyFaces;
            singles_.push_back(left);
        } else if (plane_.origin(left) != plane_.origin(right)) {
            closable_.push_back({{left, right}, true, true});
            for (const Dart foot : {left, right})
                (indexOf(edgeOf(foot)) < ownEdges_ ? hangingByOwn_ : hangingByHelper_)
                    .push_back({{left, right}, foot == left});
        }
    }

    const PlaneGraph& plane_;
    Faces faces_;
    std::uint32_t ownEdges_;
    NodeVector<NodeState> states_;
    FaceVector<std::uint32_t> reachedNodes_;  ///< Unplaced nodes of a face that have a placed neighbour.
    DartVector<Sides> front_;
    std::size_t openDarts_ = 0;
    // Candidates, the most wanted kind first. They are checked when their turn comes.
    std::deque<Dart> singles_;
    std::deque<Opening> closable_;
    std::deque<Opening> hangingByOwn_;
    std::deque<Opening> hangingByHelper_;
    // The shell in the making.
    std::vector<NodeId> nodes_;
    std::vector<Dart> links_;
    ShellingOrder order_;
};

}  // namespace

ShellingOrder findShellingOrder(const PlaneGraph& plane, Dart outer, std::uint32_t baseNodes,
                                std::uint32_t ownEdges) {
    return Sheller(plane, ownEdges).run(outer, baseNodes);
}

}  // namespace orrery::planar
