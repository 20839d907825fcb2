#include "layouts3d/orthogonal/split/vertex_push.hpp"

#include <map>

namespace orrery {
namespace {

/// Keeps count of the edges at each port as the cut edges take new ones.
class PortLedger {
public:
    explicit PortLedger(const SplitRun& run) : run_(run) {}

    /// The change in forks if an edge were to leave its end this way instead.
    int priceOfMove(EdgeId edge, NodeId end, Direction way) {
        return edgesAt(end, way) - (edgesAt(end, run_.port(edge, end)) - 1);
    }

    void move(EdgeId edge, NodeId end, Direction way) {
        forks_ -= --edgesAt(end, run_.port(edge, end));
        take(end, way);
    }

    void take(NodeId end, Direction way) { forks_ += edgesAt(end, way)++; }
    int forks() const { return forks_; }

private:
    int& edgesAt(NodeId vertex, Direction way) {
        const auto [entry, added] = edges_.try_emplace({vertex, way.sign * (way.axis + 1)});
        if (added) entry->second = run_.edgesLeaving(vertex, way);
        return entry->second;
    }

    const SplitRun& run_;
    std::map<std::pair<NodeId, int>, int> edges_;
    int forks_ = 0;
};

/// The corner at which a cut edge changes planes. Any costs one bend, but at an end the edge changes ports.
std::size_t placeElbow(const SplitRun& run, EdgeId edge, Direction fromSource, PortLedger& ports) {
    const auto [source, target] = run.skeleton().graph().edges[edge];
    const std::size_t last = run.route(edge).size() - 1;
    const int atSource = ports.priceOfMove(edge, source, fromSource);
    const int atTarget = ports.priceOfMove(edge, target, fromSource.opposite());
    if (last > 1 && std::min(atSource, atTarget) >= 0) return 1;
    if (atSource <= atTarget) {
        ports.move(edge, source, fromSource);
        return 0;
    }
    ports.move(edge, target, fromSource.opposite());
    return last;
}

/// What goes along of an edge at a pushed vertex: all that is in the plane, or if the edge is cut, up to its
/// elbow.
Stretch stretchFrom(const SplitRun& run, NodeId vertex, EdgeId edge, bool bothPushed, Direction direction,
                    PortLedger& ports) {
    const Route& corners = run.route(edge);
    const bool forward = run.startsAt(edge, vertex);
    auto [first, last] = run.cornersInPlane(edge, forward ? 0 : corners.size() - 1, direction.axis);
    if (!bothPushed && last - first + 1 == corners.size())
        (forward ? last : first) = placeElbow(run, edge, forward ? direction.opposite() : direction, ports);
    return {edge, {first, corners[first]}, {last, corners[last]}};
}

}  // namespace

VertexPush planPush(const SplitRun& run, std::span<const NodeId> vertices, Direction direction) {
    VertexPush push{
        {direction, run.position(vertices.front())[direction.axis], {vertices.begin(), vertices.end()}}};
    NodeVector<bool> pushed(run.drawing().nodes.size());
    for (const NodeId vertex : vertices) pushed[vertex] = true;

    // An edge without length has no choice of ports, so those go first.
    PortLedger ports(run);
    for (const NodeId vertex : vertices) {
        for (const auto [other, edge] : run.neighbours(vertex)) {
            if (pushed[other] || run.route(edge).size() > 1) continue;
            ports.take(other, direction);
            ports.take(vertex, direction.opposite());
        }
    }
    for (const NodeId vertex : vertices) {
        for (const auto [other, edge] : run.neighbours(vertex)) {
            // An edge with both ends pushed is seen from its source only.
            if (run.route(edge).size() == 1 || (pushed[other] && !run.startsAt(edge, vertex))) continue;
            const Stretch stretch = stretchFrom(run, vertex, edge, pushed[other], direction, ports);
            if (stretch.first.segment < stretch.last.segment) push.split.stretches.push_back(stretch);
        }
    }
    push.forks = ports.forks();
    return push;
}

}  // namespace orrery
