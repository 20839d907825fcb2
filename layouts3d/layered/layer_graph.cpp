#include "layouts3d/layered/layer_graph.hpp"

#include <algorithm>
#include <numeric>

#include "layouts3d/core/tally.hpp"

namespace orrery {

namespace {

/// The number of each layer's first dummy, and last the count of all vertices. Numbering dummies layer by
/// layer keeps what a sweep works on together in memory.
std::vector<Vertex> firstDummies(const Graph& graph, const Layers& layers) {
    std::vector<Vertex> firsts(std::ranges::max(layers) + 2);
    firsts.front() = graph.nodeCount();
    for (const Edge& edge : graph.edges) {
        const std::uint32_t first = std::min(layers[edge.source], layers[edge.target]) + 1;
        for (std::uint32_t left = layersPassed(edge, layers); left > 0; --left) ++firsts[first + left];
    }
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
    return firsts;
}

}  // namespace

VertexRows::VertexRows(std::size_t rows, std::span<const std::pair<std::uint32_t, Vertex>> entries)
    : starts_(rows + 2), vertices_(entries.size()) {
    for (const auto& entry : entries) ++starts_[entry.first + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const auto& [row, vertex] : entries) vertices_[starts_[row + 1]++] = vertex;
}

LayerGraph::LayerGraph(const Graph& graph, const Layers& layers)
    : nodeCount(graph.nodeCount()), layerOf(layers.begin(), layers.end()) {
    std::vector<Vertex> nextDummy = firstDummies(graph, layers);
    layerOf.resize(nextDummy.back());
    std::vector<std::pair<std::uint32_t, Vertex>> steps;
    std::vector<std::pair<Vertex, Vertex>> segments;
    for (const EdgeId id : graph.edges.ids()) {
        const Edge& edge = graph.edges[id];
        if (edge.source == edge.target) continue;
        const bool descends = layers[edge.source] < layers[edge.target];
        Vertex last = indexOf(edge.source);
        steps.emplace_back(indexOf(id), last);
        const auto stepTo = [&](Vertex next) {
            segments.push_back(descends ? std::pair(last, next) : std::pair(next, last));
            steps.emplace_back(indexOf(id), next);
            last = next;
        };
        for (std::uint32_t left = layersPassed(edge, layers); left > 0; --left) {
            const std::uint32_t layer = descends ? layerOf[last] + 1 : layerOf[last] - 1;
            layerOf[nextDummy[layer]] = layer;
            stepTo(nextDummy[layer]++);
        }
        stepTo(indexOf(edge.target));
    }
    paths = VertexRows(graph.edgeCount(), steps);
    below = VertexRows(size(), segments);
    for (auto& [upper, lower] : segments) std::swap(upper, lower);
    above = VertexRows(size(), segments);
}

LayerOrder::LayerOrder(const LayerGraph& graph, std::span<const Vertex> sequence) : place(graph.size()) {
    std::vector<std::pair<std::uint32_t, Vertex>> entries;
    entries.reserve(sequence.size());
    for (const Vertex vertex : sequence) entries.emplace_back(graph.layerOf[vertex], vertex);
    layers = VertexRows(std::ranges::max(graph.layerOf) + 1, entries);
    for (std::uint32_t layer = 0; layer < layers.size(); ++layer) renumber(layer);
}

void LayerOrder::renumber(std::uint32_t layer) {
    std::uint32_t next = 0;
    for (const Vertex vertex : layers[layer]) place[vertex] = next++;
}

std::uint64_t countCrossings(const LayerGraph& graph, const LayerOrder& order) {
    std::uint64_t crossings = 0;
    for (std::uint32_t layer = 1; layer < order.layers.size(); ++layer) {
        Tally ends(order.layers[layer - 1].size());
        std::uint32_t earlier = 0;
        for (const Vertex vertex : order.layers[layer]) {
            for (const Vertex upper : graph.above[vertex])
                crossings += earlier - ends.below(order.place[upper] + 1);
            for (const Vertex upper : graph.above[vertex]) ends.add(order.place[upper]);
            earlier += static_cast<std::uint32_t>(graph.above[vertex].size());
        }
    }
    return crossings;
}

}  // namespace orrery
