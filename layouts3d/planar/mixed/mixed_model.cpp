#include "layouts3d/planar/mixed/mixed_model.hpp"

#include <cmath>
#include <utility>

#include <glm/geometric.hpp>

#include "layouts3d/planar/mixed/bend_saving.hpp"
#include "layouts3d/planar/mixed/placement.hpp"
#include "layouts3d/planar/topology/augmentation.hpp"

namespace orrery::planar {
namespace {

/// The shelling order of the graph without its leaves, made biconnected.
ShellingOrder orderOfCore(const PlaneGraph& plane, Dart outer, PlaneGraph& core, Random* random) {
    std::vector<Dart> rim;
    for (const Dart dart : plane.boundary(outer))
        if (!isStalk(plane, dart) && !isStalk(plane, twin(dart))) rim.push_back(dart);
    if (rim.empty()) {
        const NodeId hub = isStalk(plane, outer) ? plane.origin(outer) : plane.head(outer);
        return {.shells = {{.nodes = {0, 1}}},
                .fromLeft = NodeVector<Dart>(plane.nodeCount(), noDart),
                .risingRuns = NodeVector<ShellingOrder::Run>(plane.nodeCount()),
                .nodePool = {hub}};
    }
    for (const EdgeId edge : plane.edges())
        if (isStalk(plane, forward(edge)) || isStalk(plane, backward(edge))) core.detach(edge);
    const auto rimSize = static_cast<std::uint32_t>(rim.size());
    const Dart base = rim[random ? random->below(rimSize) : 0];
    makeBiconnected(core, base);
    // The longer the base, the lower and wider the drawing.
    const std::uint32_t baseEdges =
        random ? random->below(rimSize / 2) + 1 : static_cast<std::uint32_t>(std::sqrt(rimSize / 2));
    return findShellingOrder(core, base, baseEdges + 1, plane.edgeCount());
}

/// In a large drawing the nodes take nearly all the room that the grid gives them.
float radiusFor(Point sides) {
    return std::clamp(static_cast<float>(std::max(sides.x, sides.y)) / 120, gridRadius, 0.45F);
}

/// Lower is neater: short edges with few bends, in a small frame shaped like a screen.
double clutterOf(const PlaneGraph& plane, const PlaneDrawing& drawn, Point sides) {
    constexpr double bendCost = 4;
    const double frame = std::max<double>(sides.x / 1.6, sides.y);
    double clutter = frame * frame / 2;
    for (const EdgeId edge : plane.edges()) {
        glm::dvec2 at = drawn.places[plane.origin(forward(edge))];
        for (const glm::dvec2 bend : drawn.bends[edge])
            clutter += bendCost + glm::distance(std::exchange(at, bend), bend);
        clutter += glm::distance(at, glm::dvec2(drawn.places[plane.head(forward(edge))]));
    }
    return clutter;
}

}  // namespace

Drawing mixedModel(const Job& job) {
    const int trials = job.repeats(30'000, static_cast<int>(std::min(64U, 4 * job.graph.edgeCount())));
    Drawing best;
    double leastClutter = 0;
    for (int trial = 0; trial < trials; ++trial) {
        Planarisation planarised = job.embedding(trial);
        const PlaneGraph& plane = planarised.plane;
        subdivideRepeats(planarised.plane);
        job.progress.report("Ordering the nodes", trial, trials);
        PlaneGraph core = plane;
        const ShellingOrder order =
            orderOfCore(plane, planarised.outer, core, trial > 0 ? &job.random : nullptr);
        PlaneDrawing drawn = placeShells(plane, core, order, job.progress);
        job.progress.report("Saving bends", trial, trials);
        moveNodesOntoBends(plane, drawn);
        const Point sides = moveToOrigin(drawn);
        const double clutter = trials > 1 ? clutterOf(plane, drawn, sides) : 0;
        if (trial > 0 && clutter >= leastClutter) continue;
        leastClutter = clutter;
        job.progress.report("Joining the edges", trial, trials);
        best = joinPieces(job.graph, planarised, drawn);
        std::ranges::fill(best.radii, radiusFor(sides));
    }
    return best;
}

}  // namespace orrery::planar
