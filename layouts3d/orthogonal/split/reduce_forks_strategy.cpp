// The heuristics of Reduce-Forks (Di Battista, Patrignani and Vargiu 2000). After scattering, each phase
// lists the lifts of whole planar paths that would do its job, weighs them, and takes the lightest.

#include <limits>

#include "layouts3d/orthogonal/split/fork_cut.hpp"
#include "layouts3d/orthogonal/split/strategies.hpp"
#include "layouts3d/orthogonal/split/vertex_push.hpp"

namespace orrery {
namespace {

/// The paper separates an arbitrary pair of vertices. The best of a few makes a smaller drawing.
constexpr int pairsTried = 8;

/// Compared in order; less is better.
using Weight = std::array<std::int64_t, 4>;

class Lightest {
public:
    void offer(const Lift& lift, const Weight& weight) {
        if (weight >= weight_) return;
        lift_ = lift;
        weight_ = weight;
    }
    const Lift& lift() const { return lift_; }

private:
    Lift lift_{};
    Weight weight_{std::numeric_limits<std::int64_t>::max()};
};

/// A planar path's lift, with the elbows right at its original ends where the port is free: a bend less each.
Lift liftThroughFreePorts(const SplitRun& run, EdgeId edge, std::size_t segment, Direction way) {
    const auto [source, target] = run.skeleton().graph().edges[edge];
    Lift lift = run.planarPathLift(edge, segment, way);
    if (run.edgesLeaving(source, way) == 0) lift.first.aside.reset();
    if (run.edgesLeaving(target, way) == 0) lift.last.aside.reset();
    return lift;
}

Route doubled(Route route) {
    for (GridPoint& corner : route) corner *= 2;
    return route;
}

/// The route that a lift would make, on a grid twice as fine whose odd planes stand for the new ones.
Route preview(const SplitRun& run, const Lift& lift) {
    const auto finer = [](const StretchEnd& end) {
        return RouteVertex{end.vertex.segment,
                           2 * end.vertex.at + (end.aside ? end.aside->step() : GridPoint(0))};
    };
    return withStretchPushed(doubled(run.route(lift.edge)), {lift.edge, finer(lift.first), finer(lift.last)},
                             lift.direction);
}

std::int64_t bendsAdded(const SplitRun& run, const Lift& lift) {
    return std::ssize(preview(run, lift)) - std::ssize(run.route(lift.edge));
}

/// How many contacts of a route's segments with the given obstacles are left. Lifts add none with others.
std::int64_t contactsLeft(const Route& previewed, std::span<const Contact> contacts) {
    std::vector<GridBox> seen;
    std::int64_t left = 0;
    for (const Contact& contact : contacts) {
        const GridBox obstacle{2 * contact.obstacle.low, 2 * contact.obstacle.high};
        if (std::ranges::find(seen, obstacle) != seen.end()) continue;
        seen.push_back(obstacle);
        for (std::size_t segment = 0; segment + 1 < previewed.size(); ++segment)
            left += collides(previewed, segment, obstacle) ? 1 : 0;
    }
    return left;
}

/// Offers the lifts of the planar paths that touch the focus's obstacle and would lessen the edge's contacts:
/// first those that get clear of that obstacle, then by bends, then by the contacts and crossings left.
void offerLifts(const SplitRun& run, const Contact& focus, std::span<const Contact> contacts,
                std::span<const Contact> crossings, Lightest& lightest) {
    const Route& route = run.route(focus.edge);
    const std::int64_t before = contactsLeft(doubled(route), contacts);
    for (std::size_t segment = 0; segment + 1 < route.size(); ++segment) {
        if (!collides(route, segment, focus.obstacle)) continue;
        for (const Direction way : directions) {
            if (way.axis == heading(route[segment], route[segment + 1]).axis) continue;
            const Lift lift = liftThroughFreePorts(run, focus.edge, segment, way);
            const Route previewed = preview(run, lift);
            const std::int64_t gain = before - contactsLeft(previewed, contacts);
            if (gain <= 0) continue;
            lightest.offer(lift, {contactsLeft(previewed, {&focus, 1}) > 0 ? 1 : 0, bendsAdded(run, lift),
                                  -gain, contactsLeft(previewed, crossings)});
        }
    }
}

class ReduceForksStrategy final : public SplitStrategy {
public:
    explicit ReduceForksStrategy(std::uint64_t seed) : random_(seed) {}

    void scatter(SplitRun& run, NodeId vertex, std::span<const NodeId> others) override {
        std::vector<VertexPush> pushes;
        for (int pair = 0; pair < pairsTried; ++pair) {
            const NodeId other = others[random_.below(static_cast<std::uint32_t>(others.size()))];
            for (const int axis : axes) {
                const std::vector<NodeId> red = cutWithFewForks(run, vertex, other, axis, random_);
                for (const int sign : {1, -1}) pushes.push_back(planPush(run, red, {axis, sign}));
            }
        }
        const auto weight = [&](const VertexPush& push) {
            return std::pair(push.forks, run.extent(push.split.direction.axis));
        };
        run.perform(std::ranges::min_element(pushes, {}, weight)->split);
    }

    /// Prefers a lift that also settles a clash at the edge's other end, then the one with fewest bends.
    Lift redirect(const SplitRun& run, const PortClash& clash) override {
        Lightest lightest;
        for (const EdgeId edge : clash.edges) {
            const bool atSource = run.startsAt(edge, clash.vertex);
            const NodeId far = run.skeleton().graph().edges[edge].opposite(clash.vertex);
            for (const Direction way : clash.ways) {
                Lift lift = liftThroughFreePorts(run, edge, atSource ? 0 : run.route(edge).size() - 2, way);
                (atSource ? lift.first : lift.last).aside.reset();
                const StretchEnd& farEnd = atSource ? lift.last : lift.first;
                const bool settlesBoth = farEnd.vertex.at == run.position(far) && !farEnd.aside &&
                                         run.edgesLeaving(far, run.port(edge, far)) > 1;
                lightest.offer(lift, {settlesBoth ? 0 : 1, bendsAdded(run, lift), run.extent(way.axis)});
            }
        }
        return lightest.lift();
    }

    Lift avoidVertex(const SplitRun& run, std::span<const Contact> contacts) override {
        Lightest lightest;
        offerLifts(run, contacts.front(), contacts, run.edgeContacts(contacts.front().edge), lightest);
        return lightest.lift();
    }

    Lift uncross(const SplitRun& run, std::span<const Contact> contacts) override {
        const auto& [edge, segment, obstacle, other, otherSegment] = contacts.front();
        Lightest lightest;
        offerLifts(run, contacts.front(), contacts, {}, lightest);
        if (!run.skeleton().isSpine(other)) {
            const GridBox own = spanned(run.route(edge)[segment], run.route(edge)[segment + 1]);
            offerLifts(run, {other, otherSegment, own, edge, segment}, run.edgeContacts(other), {}, lightest);
        }
        return lightest.lift();
    }

private:
    Random random_;
};

}  // namespace

std::unique_ptr<SplitStrategy> reduceForksStrategy(std::uint64_t seed) {
    return std::make_unique<ReduceForksStrategy>(seed);
}

}  // namespace orrery
