#include "layouts3d/planar/flow/min_cost_flow.hpp"

#include <stdexcept>

// With this, LEMON's headers need nothing from its library.
#define LEMON_ONLY_TEMPLATES
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

namespace orrery::planar {

Flow minCostFlow(const FlowNetwork& network) {
    using Digraph = lemon::SmartDigraph;
    const auto nodeAt = [](std::size_t index) { return Digraph::nodeFromId(static_cast<int>(index)); };
    const auto arcAt = [](std::size_t index) { return Digraph::arcFromId(static_cast<int>(index)); };
    Digraph digraph;
    for (std::size_t node = 0; node < network.supplies.size(); ++node) digraph.addNode();
    for (const FlowNetwork::Arc& arc : network.arcs) digraph.addArc(nodeAt(arc.from), nodeAt(arc.to));

    Digraph::NodeMap<std::int64_t> supplies(digraph);
    Digraph::ArcMap<std::int64_t> costs(digraph);
    Digraph::ArcMap<std::int64_t> capacities(digraph);
    for (std::size_t node = 0; node < network.supplies.size(); ++node)
        supplies[nodeAt(node)] = network.supplies[node];
    for (std::size_t arc = 0; arc < network.arcs.size(); ++arc) {
        costs[arcAt(arc)] = network.arcs[arc].cost;
        capacities[arcAt(arc)] = network.arcs[arc].capacity;
    }

    using Simplex = lemon::NetworkSimplex<Digraph, std::int64_t>;
    Simplex simplex(digraph);
    if (simplex.supplyMap(supplies).costMap(costs).upperMap(capacities).run() != Simplex::OPTIMAL)
        throw std::logic_error("a network has no cheapest flow");
    Flow flow;
    for (std::size_t arc = 0; arc < network.arcs.size(); ++arc)
        flow.onArc.push_back(simplex.flow(arcAt(arc)));
    for (std::size_t node = 0; node < network.supplies.size(); ++node)
        flow.potentials.push_back(simplex.potential(nodeAt(node)));
    return flow;
}

}  // namespace orrery::planar
