#include "layouts3d/layered/layering.hpp"

#include <algorithm>
#include <limits>

#include "layouts3d/graph/subgraph.hpp"
#include "layouts3d/layered/directions.hpp"
#include "layouts3d/layered/network_simplex.hpp"

namespace orrery {
namespace {

/// Steps of the simplex method for the whole graph, about a second's worth, and for each edge.
constexpr std::uint64_t layeringSteps = 60'000'000;
constexpr std::uint64_t mostLayeringEffort = 5000;

/// A node with as many edges above as below can move between its neighbours at no cost.
void evenOut(std::span<const NodeId> component, const Arcs& arcs, const Adjacency& adjacency,
             Layers& layers) {
    std::vector<std::uint32_t> crowds(component.size());
    for (const NodeId node : component) ++crowds[layers[node]];
    for (const NodeId node : component) {
        std::uint32_t first = 0;
        std::uint32_t end = std::numeric_limits<std::uint32_t>::max();
        int surplus = 0;
        for (const Neighbour& neighbour : adjacency[node]) {
            if (neighbour.node == node) continue;
            if (arcs[neighbour.edge].source == node) {
                end = std::min(end, layers[neighbour.node]);
                ++surplus;
            } else {
                first = std::max(first, layers[neighbour.node] + 1);
                --surplus;
            }
        }
        if (surplus != 0 || first == 0) continue;
        --crowds[layers[node]];
        layers[node] = static_cast<std::uint32_t>(
            std::min_element(crowds.begin() + first, crowds.begin() + end) - crowds.begin());
        ++crowds[layers[node]];
    }
}

}  // namespace

Layers assignLayers(const Graph& graph, const Hierarchy& hierarchy, Progress& progress) {
    const Adjacency adjacency(graph);
    const Arcs arcs = graph.directed ? breakCycles(graph, adjacency, progress)
                                     : pointAwayFromRoots(graph, adjacency, hierarchy);
    std::vector<Spacer> spacers;
    for (const Edge& arc : arcs)
        if (arc.source != arc.target) spacers.push_back({arc, 1, 1});
    const std::uint64_t effort = std::min(layeringSteps / (spacers.size() + 1), mostLayeringEffort);
    const auto levels =
        shortenSpacers(NodeVector<std::int32_t>(graph.nodeCount()), spacers, effort, progress);
    Layers layers(levels.begin(), levels.end());
    const ComponentLists components(graph);
    for (std::uint32_t component = 0; component < components.size(); ++component)
        evenOut(components.nodes(component), arcs, adjacency, layers);
    return layers;
}

}  // namespace orrery
