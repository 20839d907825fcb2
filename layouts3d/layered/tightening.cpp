#include "layouts3d/layered/tightening.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "layouts3d/layered/network_simplex.hpp"

namespace orrery {
namespace {

/// The simplex method works in whole numbers.
constexpr double ticksPerUnit = 10;
/// The share of the sideways runs that has to go for the result to be taken.
constexpr double worthwhileGain = 0.2;

double totalRun(const LayerGraph& graph, std::span<const double> across) {
    double total = 0;
    for (Vertex upper = 0; upper < graph.size(); ++upper)
        for (const Vertex lower : graph.below[upper]) total += std::abs(across[upper] - across[lower]);
    return total;
}

/// What slides as one: a node, or the dummies of an upright piece of an edge.
struct Sliders {
    std::vector<NodeId> ofVertex;
    NodeVector<std::int32_t> ticks;

    NodeId add(std::int32_t tick) {
        ticks.push_back(tick);
        return NodeId{static_cast<std::uint32_t>(ticks.size() - 1)};
    }
};

Sliders findSliders(const LayerGraph& graph, const LayerOrder& order, std::span<const double> across) {
    Sliders sliders{.ofVertex = std::vector<NodeId>(graph.size())};
    for (std::uint32_t layer = 0; layer < order.layers.size(); ++layer) {
        for (const Vertex vertex : order.layers[layer]) {
            const Vertex upper = graph.isDummy(vertex) ? graph.above[vertex].front() : vertex;
            const bool continues = graph.isDummy(upper) && across[upper] == across[vertex];
            sliders.ofVertex[vertex] =
                continues ? sliders.ofVertex[upper]
                          : sliders.add(static_cast<std::int32_t>(across[vertex] * ticksPerUnit));
        }
    }
    return sliders;
}

std::vector<Spacer> keepApart(const LayerOrder& order, std::span<const Elbows> elbows,
                              const Sliders& sliders) {
    std::vector<Spacer> spacers;
    NodeVector<std::size_t> latest(sliders.ticks.size());
    for (std::uint32_t layer = 0; layer < order.layers.size(); ++layer) {
        const auto vertices = order.layers[layer];
        for (std::size_t at = 1; at < vertices.size(); ++at) {
            const Edge arc{sliders.ofVertex[vertices[at - 1]], sliders.ofVertex[vertices[at]]};

            const double room = elbows[vertices[at - 1]].right + elbows[vertices[at]].left;
            // Two long edges side by side need only one.
            std::size_t& own = latest[arc.source];
            if (spacers.empty() || spacers[own].arc != arc) {
                own = spacers.size();
                spacers.push_back({arc});
            }
            spacers[own].length =
                std::max(spacers[own].length, static_cast<std::int32_t>(std::lround(room * ticksPerUnit)));
        }
    }
    return spacers;
}

/// A slider to the left of both ends of a segment, and drawn to both, costs just the segment's sideways run.
void pullTogether(const LayerGraph& graph, Sliders& sliders, std::vector<Spacer>& spacers) {
    for (Vertex upper = 0; upper < graph.size(); ++upper) {
        for (const Vertex lower : graph.below[upper]) {
            const NodeId top = sliders.ofVertex[upper];
            const NodeId bottom = sliders.ofVertex[lower];
            if (top == bottom) continue;
            const NodeId anchor = sliders.add(std::min(sliders.ticks[top], sliders.ticks[bottom]));
            const int weight = graph.isDummy(upper) && graph.isDummy(lower) ? 2 : 1;
            spacers.push_back({{anchor, top}, 0, weight});
            spacers.push_back({{anchor, bottom}, 0, weight});
        }
    }
}

/// A node costs the same anywhere between its two middle neighbours, and looks best halfway.
void centreNodes(const LayerGraph& graph, std::span<const Vertex> layer, std::span<const Elbows> elbows,
                 std::span<double> across) {
    std::vector<double> ends;
    for (std::size_t at = 0; at < layer.size(); ++at) {
        const Vertex node = layer[at];
        if (graph.isDummy(node)) continue;
        ends.clear();
        for (const auto neighbours : {graph.above[node], graph.below[node]})
            for (const Vertex neighbour : neighbours) ends.push_back(across[neighbour]);
        std::ranges::sort(ends);
        double wish = std::midpoint(ends[(ends.size() - 1) / 2], ends[ends.size() / 2]);
        if (at > 0)
            wish = std::max(wish, across[layer[at - 1]] + elbows[layer[at - 1]].right + elbows[node].left);
        if (at + 1 < layer.size())
            wish = std::min(wish, across[layer[at + 1]] - elbows[layer[at + 1]].left - elbows[node].right);
        across[node] = wish;
    }
}

}  // namespace

std::vector<double> tighten(const LayerGraph& graph, const LayerOrder& order, std::span<const Elbows> elbows,
                            const std::vector<double>& across, std::uint64_t effort, Progress& progress) {
    Sliders sliders = findSliders(graph, order, across);
    std::vector<Spacer> spacers = keepApart(order, elbows, sliders);
    pullTogether(graph, sliders, spacers);
    const auto ticks = shortenSpacers(std::move(sliders.ticks), spacers, effort, progress);
    std::vector<double> tight;
    tight.reserve(graph.size());
    for (const NodeId slider : sliders.ofVertex) tight.push_back(ticks[slider] / ticksPerUnit);
    for (std::uint32_t layer = 0; layer < order.layers.size(); ++layer)
        centreNodes(graph, order.layers[layer], elbows, tight);
    return totalRun(graph, tight) < (1 - worthwhileGain) * totalRun(graph, across) ? tight : across;
}

}  // namespace orrery
