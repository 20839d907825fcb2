#include "layouts3d/orthogonal/weave/placement.hpp"

#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/orthogonal/weave/cooling.hpp"

namespace orrery {
namespace {

constexpr int temperatures = 200;
constexpr double finalTemperature = 0.25;
constexpr double acceptanceAimedAt = 0.2;

class SeatingAnnealer {
public:
    SeatingAnnealer(const Graph& graph, Random& random) : adjacency_(graph), random_(random) {
        seating_.sides = GridPoint(1);
        for (int axis = 0; volumeOf(lattice()) < graph.nodeCount(); axis = (axis + 1) % 3)
            ++seating_.sides[axis];
        forEachPoint(lattice(), [&](GridPoint slot) {
            const bool taken = seating_.slots.size() < graph.nodeCount();
            sitters_.push_back(taken ? NodeId{static_cast<std::uint32_t>(sitters_.size())} : noNode);
            if (taken) seating_.slots.push_back(slot);
        });
    }

    const Seating& seating() const { return seating_; }

    /// Returns whether the move was made.
    bool trySwap(int range, int tolerance) {
        const NodeId node{random_.below(static_cast<std::uint32_t>(seating_.slots.size()))};
        const GridPoint from = seating_.slots[node];
        const GridPoint to = randomPoint(around(pointBox(from), range, lattice().high), random_);
        const NodeId other = sitter(to);
        if (other == node) return false;
        if (lengthening(node, other, to) + (other == noNode ? 0 : lengthening(other, node, from)) > tolerance)
            return false;
        std::swap(sitter(from), sitter(to));
        seating_.slots[node] = to;
        if (other != noNode) seating_.slots[other] = from;
        return true;
    }

private:
    GridBox lattice() const { return {GridPoint(0), seating_.sides - 1}; }
    NodeId& sitter(GridPoint slot) {
        return sitters_[slot.x + seating_.sides.x * (slot.y + seating_.sides.y * slot.z)];
    }

    int lengthening(NodeId mover, NodeId partner, GridPoint to) const {
        int change = 0;
        for (const auto [other, edge] : adjacency_[mover])
            if (other != partner && other != mover)
                change += manhattan(to, seating_.slots[other]) -
                          manhattan(seating_.slots[mover], seating_.slots[other]);
        return change;
    }

    Adjacency adjacency_;
    Random& random_;
    Seating seating_;
    std::vector<NodeId> sitters_;
};

}  // namespace

Seating seatNodes(const Graph& graph, std::uint64_t moves, Random& random, Progress& progress) {
    SeatingAnnealer annealer(graph, random);
    const double side = annealer.seating().sides.x;
    const double meanDegree = 2.0 * graph.edgeCount() / graph.nodeCount();
    const double hot = 0.25 * side * std::sqrt(std::max(1.0, meanDegree));
    const std::uint64_t movesEach = moves / temperatures + 1;
    double range = side;
    Tolerance tolerance;
    for (int step = 0; step < temperatures; ++step) {
        tolerance.setTemperature(cooled(hot, finalTemperature, static_cast<double>(step) / temperatures));
        double made = 0;
        for (std::uint64_t move = 0; move < movesEach; ++move) {
            if (move % 16'384 == 0) progress.report("Placing nodes", step, temperatures);
            made += annealer.trySwap(static_cast<int>(range), tolerance.draw(random)) ? 1 : 0;
        }
        range =
            std::clamp(range * (1 - acceptanceAimedAt + made / static_cast<double>(movesEach)), 1.0, side);
    }
    Seating seating = annealer.seating();
    for (const auto [source, target] : graph.edges)
        seating.totalLength += manhattan(seating.slots[source], seating.slots[target]);
    return seating;
}

}  // namespace orrery
