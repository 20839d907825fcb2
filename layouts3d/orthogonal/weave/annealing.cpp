#include "layouts3d/orthogonal/weave/annealing.hpp"

#include "layouts3d/orthogonal/weave/cooling.hpp"

namespace orrery {
namespace {

constexpr std::uint64_t workAMove = 10;
constexpr std::uint64_t workAStage = 200'000;
constexpr std::uint64_t fewestStages = 50;
constexpr std::uint32_t largestGroup = 5;
constexpr std::size_t mostDisplaced = 3;

GridBox shifted(const GridBox& box, GridPoint by) {
    return {box.low + by, box.high + by};
}

class Mover {
public:
    Mover(Loom& loom, Random& random) : loom_(loom), graph_(loom.graph()), random_(random) {}

    void move(int tolerance) {
        loom_.addWork(workAMove);
        const std::uint32_t percent = random_.below(100);
        if (percent < 25) {
            straighten(EdgeId{random_.below(graph_.edgeCount())}, tolerance);
        } else if (percent < 35) {
            shiftGroup(randomNode(), tolerance);
        } else {
            relocate(randomNode(), tolerance);
        }
    }

private:
    NodeId randomNode() { return NodeId{random_.below(graph_.nodeCount())}; }
    Direction randomDirection() { return directions[random_.below(directions.size())]; }
    int randomAxis() { return static_cast<int>(random_.below(3)); }

    int randomSign() { return random_.below(2) == 0 ? 1 : -1; }
    int oneOrTwo() { return random_.below(2) == 0 ? 1 : 2; }

    NodeId randomNeighbour(NodeId node) {
        const auto ways = loom_.neighbours(node);
        return ways.empty() ? randomNode()
                            : ways[random_.below(static_cast<std::uint32_t>(ways.size()))].node;
    }

    void settle(int tolerance) {
        if (loom_.routeLifted(tolerance)) {
            loom_.keep();
        } else {
            loom_.undo();
        }
    }

    /// The shift along an axis that brings a node level with a neighbour.
    int toLevel(NodeId node, NodeId neighbour, int axis) {
        const GridBox& own = loom_.box(node);
        const GridBox& other = loom_.box(neighbour);
        const int least = other.low[axis] - own.high[axis];
        const int most = other.high[axis] - own.low[axis];
        return least == most ? least : least + static_cast<int>(random_.below(most - least + 1));
    }

    /// Bends go only where nodes share planes, so most proposals take coordinates from neighbours.
    GridPoint proposeShift(NodeId node) {
        GridPoint shift(0);
        const int axis = randomAxis();
        const std::uint32_t percent = random_.below(100);
        if (percent < 20) return randomDirection().step() * oneOrTwo();
        if (percent < 40) {
            shift[axis] = toLevel(node, randomNeighbour(node), axis);
        } else if (percent < 65) {
            const NodeId neighbour = randomNeighbour(node);
            for (const int each : axes) shift[each] = toLevel(node, neighbour, each);
            shift[axis] += randomSign() * oneOrTwo();
        } else {
            for (const int each : axes)
                if (random_.below(4) != 0) shift[each] = toLevel(node, randomNeighbour(node), each);
        }
        return shift;
    }

    /// Moves one node, or swaps it with one of its size.
    void relocate(NodeId node, int tolerance) {
        const GridPoint shift = proposeShift(node);
        const GridBox from = loom_.box(node);
        const GridBox to = shifted(from, shift);
        if (shift == GridPoint(0) || !isInside(to)) return;
        movers_.assign(1, {node, to});
        const Owner there = loom_.grid()[to.low];
        if (there.isNode() && there.node() != node && sidesOf(loom_.box(there.node())) == sidesOf(from)) {
            movers_.front().box = loom_.box(there.node());
            movers_.push_back({there.node(), from});
        }
        moveNodes(tolerance);
    }

    /// Shifts a node along one axis with some of the nodes that edges tie to its plane, so that those edges
    /// gain no bend.
    void shiftGroup(NodeId node, int tolerance) {
        const int axis = randomAxis();
        GridPoint shift(0);
        shift[axis] = random_.below(2) == 0 ? toLevel(node, randomNeighbour(node), axis) : 0;
        if (shift[axis] == 0) shift[axis] = randomSign();
        const std::size_t most = 2 + random_.below(largestGroup - 1);
        movers_.assign(1, {node, shifted(loom_.box(node), shift)});
        for (std::size_t next = 0; next < movers_.size() && movers_.size() < most; ++next) {
            const NodeId member = movers_[next].node;
            loom_.addWork(loom_.neighbours(member).size());
            for (const auto [other, edge] : loom_.neighbours(member))
                if (movers_.size() < most && gaps(loom_.box(member), loom_.box(other))[axis] == 0 &&
                    !moverFor(other))
                    movers_.push_back({other, shifted(loom_.box(other), shift)});
        }
        if (std::ranges::all_of(movers_, [&](const Terminal& mover) { return isInside(mover.box); }))
            moveNodes(tolerance);
    }

    bool isInside(const GridBox& box) const {
        return joined(loom_.grid().bounds(), box) == loom_.grid().bounds();
    }

    const Terminal* moverFor(NodeId node) const {
        const auto found = std::ranges::find(movers_, node, &Terminal::node);
        return found == movers_.end() ? nullptr : &*found;
    }

    /// The least that the move can add to the price.
    int leastChange() {
        int change = 0;
        for (const auto& [node, box] : movers_) {
            loom_.addWork(2 * loom_.neighbours(node).size());
            for (const auto [other, edge] : loom_.neighbours(node)) {
                const Terminal* mover = moverFor(other);
                if (mover && other <= node) continue;
                change += loom_.leastPrice(box, mover ? mover->box : loom_.box(other)) - loom_.price(edge);
            }
        }
        return change;
    }

    bool meetsStandingNode(const GridBox& box) {
        bool meets = false;
        loom_.addWork(volumeOf(box));
        forEachPoint(box, [&](GridPoint point) {
            const Owner owner = loom_.grid()[point];
            meets = meets || (owner.isNode() && !moverFor(owner.node()));
        });
        return meets;
    }

    void moveNodes(int tolerance) {
        if (leastChange() > tolerance) return;
        if (std::ranges::any_of(movers_, [&](const Terminal& mover) { return meetsStandingNode(mover.box); }))
            return;
        for (const Terminal& mover : movers_) loom_.lift(mover.node);
        for (const Terminal& mover : movers_) loom_.putDown(mover.node, mover.box);
        settle(tolerance);
    }

    /// A route that takes the axes in a random order, perhaps after stepping out of one end some other way.
    /// False if it meets another node or the wall.
    bool sketchRoute(EdgeId edge, bool stepOut) {
        auto [from, to] = graph_.edges[edge];
        const bool backwards = random_.below(2) == 0;
        if (backwards) std::swap(from, to);
        GridPoint at = randomPoint(loom_.box(from), random_);
        const GridPoint goal = randomPoint(loom_.box(to), random_);
        sketch_.assign(1, at);
        bool arrived = false;
        const auto walk = [&](Direction way, int steps) {
            for (; steps > 0 && !arrived; --steps) {
                loom_.addWork(2);
                at += way.step();
                const Owner owner = loom_.grid()[at];
                arrived = owner == Owner(to);
                if (owner == Owner(from))
                    sketch_.clear();
                else if (!arrived && (owner.isNode() || owner == Owner::wall()))
                    return false;
                extend(sketch_, at);
            }
            return true;
        };
        if (stepOut && !walk(randomDirection(), oneOrTwo())) return false;
        const int first = randomAxis();
        const int onward = oneOrTwo();
        for (const int turn : axes) {
            const int axis = (first + turn * onward) % 3;
            if (!walk({axis, goal[axis] < at[axis] ? -1 : 1}, std::abs(goal[axis] - at[axis]))) return false;
        }
        if (backwards) std::ranges::reverse(sketch_);
        return lengthOf(sketch_) > 1;
    }

    /// Forces an edge onto a sketched route, or now and then just routes it anew.
    void straighten(EdgeId edge, int tolerance) {
        const auto [source, target] = graph_.edges[edge];
        const int excess = loom_.price(edge) - loom_.leastPrice(edge);
        if (excess == 0 && loom_.drawing().routes[edge].size() == 2) return;
        const bool forced = source != target && random_.below(4) != 0;
        if (forced && !sketchRoute(edge, excess > Loom::bendPrice && random_.below(2) == 0)) return;
        loom_.lift(edge);
        if (forced) loom_.force(edge, sketch_);
        if (loom_.liftedCount() > 1 + mostDisplaced) {
            loom_.undo();
        } else {
            settle(tolerance);
        }
    }

    Loom& loom_;
    const Graph& graph_;
    Random& random_;
    std::vector<Terminal> movers_;  ///< Nodes and where they are to go.
    Route sketch_;
};

}  // namespace

void anneal(Loom& loom, const Schedule& schedule, Random& random, Progress& progress) {
    if (loom.graph().edges.empty()) return;
    Mover mover(loom, random);
    Tolerance tolerance;
    const std::uint64_t start = loom.work();
    const std::uint64_t stages = std::max(fewestStages, schedule.work / workAStage);
    for (std::uint64_t stage = 0; stage < stages; ++stage) {
        progress.report("Weaving", stage, stages);
        const double share = static_cast<double>(stage) / static_cast<double>(stages - 1);
        tolerance.setTemperature(Loom::bendPrice * cooled(schedule.hot, schedule.cold, share));
        const std::uint64_t until = start + schedule.work / stages * (stage + 1);
        while (loom.work() < until) mover.move(tolerance.draw(random));
        // An edge that stays loose grows dearer, until some move pays to make room for it.
        if (stage % (stages / fewestStages) == 0) loom.raiseFines(schedule.fineRise, Loom::bendPrice);
    }
}

}  // namespace orrery
