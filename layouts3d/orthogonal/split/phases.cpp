// The four phases of Split&Push (Di Battista, Patrignani and Vargiu 2000).
//
// Why they end: closing the new plane of a split again maps every segment onto its former self, so two things
// that touch after it touched before. Only a lift's elbows are new, and those stand at a free port or at a
// new dummy vertex, where they touch nothing. So what a phase has cleared stays clear, and each of its splits
// lowers a count.

#include "layouts3d/orthogonal/split/phases.hpp"

#include "layouts3d/orthogonal/split/vertex_push.hpp"

namespace orrery {
namespace {

/// Every original vertex gets coordinates of its own.
void scatterVertices(SplitRun& run, SplitStrategy& strategy, NodeId vertex) {
    const Skeleton& skeleton = run.skeleton();
    while (skeleton.head(vertex) == vertex) {
        std::vector<NodeId> others;
        for (const NodeId other : skeleton.graph().nodes())
            if (other != vertex && skeleton.head(other) == other &&
                run.position(other) == run.position(vertex))
                others.push_back(other);
        if (others.empty()) return;
        strategy.scatter(run, vertex, others);
    }
}

/// Draws a chain out into a straight line. Each of its vertices gets a plane of its own, so that the splits
/// made for the rest of the graph do not lengthen it.
void stretchChain(SplitRun& run, std::span<const NodeId> chain) {
    if (chain.size() < 2) return;
    const Direction along{run.thinnestAxis(), 1};
    for (auto first = chain.begin(); first != chain.end(); ++first)
        run.perform(planPush(run, {first, chain.end()}, along).split);
}

/// Prefers a clash with a free port at right angles to it. Failing that, only the opposite port is free, and
/// an edge gets there by way of a port that is in use.
std::optional<PortClash> findClash(const SplitRun& run, NodeId vertex) {
    std::optional<PortClash> cornered;
    for (const Direction port : directions) {
        if (run.edgesLeaving(vertex, port) < 2) continue;
        PortClash clash{vertex};
        for (const auto [other, edge] : run.neighbours(vertex))
            if (run.port(edge, vertex) == port && !run.skeleton().isSpine(edge)) clash.edges.push_back(edge);
        const auto across = [&](Direction way) { return way.axis != port.axis; };
        for (const Direction way : directions)
            if (across(way) && run.edgesLeaving(vertex, way) == 0) clash.ways.push_back(way);
        if (!clash.ways.empty()) return clash;
        std::ranges::copy_if(directions, std::back_inserter(clash.ways), across);
        cornered = std::move(clash);
    }
    return cornered;
}

/// Every edge of a vertex leaves it in a direction of its own.
void distributeDirections(SplitRun& run, SplitStrategy& strategy, NodeId vertex) {
    while (const auto clash = findClash(run, vertex)) run.perform(strategy.redirect(run, *clash));
}

/// The edge passes through no original vertex.
void removeVertexOverlaps(SplitRun& run, SplitStrategy& strategy, EdgeId edge) {
    for (auto contacts = run.vertexContacts(edge); !contacts.empty(); contacts = run.vertexContacts(edge))
        run.perform(strategy.avoidVertex(run, contacts));
}

/// The edge meets no other. A spine is left alone, as the edges that meet it are moved in their turn.
void removeCrossings(SplitRun& run, SplitStrategy& strategy, EdgeId edge) {
    if (run.skeleton().isSpine(edge)) return;
    for (auto contacts = run.edgeContacts(edge); !contacts.empty(); contacts = run.edgeContacts(edge))
        run.perform(strategy.uncross(run, contacts));
}

}  // namespace

SplitResult runPhases(const Skeleton& skeleton, SplitStrategy& strategy, Progress& progress) {
    SplitRun run(skeleton);
    SplitResult result;
    const auto forAll = [&]<Id I>(SplitPhase phase, IdRange<I> ids, auto settle) {
        for (const I id : ids) {
            progress.report(nameOf(phase), indexOf(id), ids.end().index);
            settle(run, strategy, id);
        }
        while (result.splits.size() < run.splits().size())
            result.splits.push_back({phase, run.splits()[result.splits.size()]});
    };
    const auto vertices = skeleton.graph().nodes();
    const auto edges = skeleton.graph().edges.ids();
    forAll(SplitPhase::VertexScattering, vertices, scatterVertices);
    forAll(SplitPhase::DirectionDistribution, vertices,
           [&](auto&, auto&, NodeId head) { stretchChain(run, skeleton.chain(head)); });
    forAll(SplitPhase::DirectionDistribution, vertices, distributeDirections);
    forAll(SplitPhase::VertexEdgeOverlapRemoval, edges, removeVertexOverlaps);
    forAll(SplitPhase::CrossingRemoval, edges, removeCrossings);
    result.drawing = run.drawing();
    return result;
}

}  // namespace orrery
