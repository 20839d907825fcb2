// The splits by which Patrignani's thesis proves that each phase of Split&Push can be done (theorems 8 to
// 11).

#include "layouts3d/orthogonal/split/strategies.hpp"
#include "layouts3d/orthogonal/split/vertex_push.hpp"

namespace orrery {
namespace {

/// The first axis that is neither of two, which may be the same.
int axisAcross(int one, int other) {
    return *std::ranges::find_if(axes, [&](int axis) { return axis != one && axis != other; });
}

class PlainStrategy final : public SplitStrategy {
public:
    /// One vertex at a time, along x.
    void scatter(SplitRun& run, NodeId vertex, std::span<const NodeId> /*others*/) override {
        run.perform(planPush(run, run.skeleton().chain(vertex), {0, 1}).split);
    }

    /// Pushes only the edge's first dummy vertex. An edge of one step is given one first.
    Lift redirect(const SplitRun& run, const PortClash& clash) override {
        const EdgeId edge =
            std::ranges::max(clash.edges, {}, [&](EdgeId e) { return lengthOf(run.route(e)); });
        const Route& route = run.route(edge);
        const bool atSource = run.startsAt(edge, clash.vertex);
        const Direction port = run.port(edge, clash.vertex);
        const RouteVertex end{atSource ? 0 : route.size() - 2, run.position(clash.vertex)};
        const StretchEnd dummy =
            lengthOf(route) > 1 ? StretchEnd{{end.segment, end.at + port.step()}} : StretchEnd{end, port};
        return atSource ? Lift{edge, {end}, dummy, clash.ways.front()}
                        : Lift{edge, dummy, {end}, clash.ways.front()};
    }

    /// Isolates the dummy vertex between two trivial splits and pushes it aside. Where a straight segment
    /// runs through several vertices, one such hop clears them all.
    Lift avoidVertex(const SplitRun& run, std::span<const Contact> contacts) override {
        const EdgeId edge = contacts.front().edge;
        const std::size_t segment = contacts.front().segment;
        const Route& route = run.route(edge);
        const GridPoint corner = route[segment + 1];
        const Direction onward = heading(route[segment], corner);

        std::vector<GridPoint> passed;
        for (const Contact& contact : contacts)
            if (contact.segment == segment && contact.obstacle.low != corner)
                passed.push_back(contact.obstacle.low);
        if (passed.empty()) {
            const Direction turned = heading(corner, route[segment + 2]);
            return {edge,
                    {{segment, corner}, onward.opposite()},
                    {{segment + 1, corner}, turned},
                    {axisAcross(onward.axis, turned.axis), 1}};
        }
        const auto [first, last] = std::ranges::minmax(
            passed, {}, [&](GridPoint point) { return manhattan(route[segment], point); });
        return {edge,
                {{segment, first}, onward.opposite()},
                {{segment, last}, onward},
                {axisAcross(onward.axis, onward.axis), 1}};
    }

    /// Pushes the edge's planar path out of the plane that it shares with the other.
    Lift uncross(const SplitRun& run, std::span<const Contact> contacts) override {
        const Contact& contact = contacts.front();
        const Route& route = run.route(contact.edge);
        const int normal = axisAcross(heading(route[contact.segment], route[contact.segment + 1]).axis,
                                      heading(contact.obstacle.low, contact.obstacle.high).axis);
        return run.planarPathLift(contact.edge, contact.segment, {normal, 1});
    }
};

}  // namespace

std::unique_ptr<SplitStrategy> plainStrategy() {
    return std::make_unique<PlainStrategy>();
}

}  // namespace orrery
