#include "layouts3d/layered/sweeps.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "layouts3d/layered/transposition.hpp"

namespace orrery {
namespace {

/// A run ends after this many sweeps in a row that remove less than a two-hundredth of its crossings.
constexpr std::uint32_t sweepPatience = 8;

void shuffleVertices(std::span<Vertex> vertices, Random& random) {
    for (auto left = static_cast<std::uint32_t>(vertices.size()); left > 1; --left)
        std::swap(vertices[left - 1], vertices[random.below(left)]);
}

/// Starts 0 and 1 follow the arrows down and up in the file's order. Later ones wander both ways at random.
LayerOrder depthFirstOrder(const LayerGraph& graph, std::uint32_t start, Random& random) {
    const VertexRows& ahead = start % 2 == 0 ? graph.below : graph.above;
    const VertexRows& behind = start % 2 == 0 ? graph.above : graph.below;
    std::vector<Vertex> waiting;
    for (Vertex vertex = graph.nodeCount; vertex-- > 0;)
        if (behind[vertex].empty()) waiting.push_back(vertex);
    if (start >= 2) shuffleVertices(waiting, random);
    std::vector<Vertex> sequence;
    std::vector<bool> seen(graph.size());
    while (!waiting.empty()) {
        const Vertex vertex = waiting.back();
        waiting.pop_back();
        if (seen[vertex]) continue;
        seen[vertex] = true;
        sequence.push_back(vertex);
        const std::size_t before = waiting.size();
        waiting.insert(waiting.end(), ahead[vertex].rbegin(), ahead[vertex].rend());
        if (start % 4 >= 2) waiting.insert(waiting.end(), behind[vertex].begin(), behind[vertex].end());
        if (start >= 2) shuffleVertices(std::span(waiting).subspan(before), random);
    }
    return {graph, sequence};
}

/// Between the two middle places, nearer to the side where the others lie closer together.
double weightedMedian(std::span<std::uint32_t> places) {
    std::ranges::sort(places);
    const std::size_t middle = places.size() / 2;
    if (places.size() % 2 == 1) return places[middle];
    const double left = places[middle - 1] - places.front() + 0.01;
    const double right = places.back() - places[middle] + 0.01;
    return (places[middle - 1] * right + places[middle] * left) / (left + right);
}

struct ScoredOrder {
    LayerOrder order;
    std::uint64_t crossings;
};

class Sweeper {
public:
    Sweeper(const LayerGraph& graph, Progress& progress)
        : graph_(graph), progress_(progress), transposer_(graph, progress) {}

    ScoredOrder improve(LayerOrder order, bool downFirst, std::uint32_t mostSweeps) {
        ScoredOrder best{order, countCrossings(graph_, order)};
        for (std::uint32_t sweep = 0, stalled = 0;
             sweep < mostSweeps && stalled < sweepPatience && best.crossings > 0; ++sweep) {
            progress_.report("Untangling layers", 0);
            const bool down = (sweep % 2 == 0) == downFirst;
            const Rule rule{.byMedian = sweep % 8 >= 4, .turnsTies = sweep % 4 >= 2};
            const std::uint32_t count = order.layers.size();
            for (std::uint32_t step = 1; step < count; ++step)
                sortLayer(order, down ? step : count - 1 - step, down ? graph_.above : graph_.below, rule);
            transposer_.run(order, !rule.turnsTies);
            const std::uint64_t crossings = countCrossings(graph_, order);
            stalled = 200 * crossings < 199 * best.crossings ? 0 : stalled + 1;
            if (crossings < best.crossings) best = {order, crossings};
        }
        return best;
    }

private:
    struct Rule {
        bool byMedian;
        bool turnsTies;
    };

    double pull(const LayerOrder& order, std::span<const Vertex> neighbours, bool byMedian) {
        if (neighbours.size() == 1) return order.place[neighbours.front()];
        places_.clear();
        for (const Vertex neighbour : neighbours) places_.push_back(order.place[neighbour]);
        if (byMedian) return weightedMedian(places_);
        return std::accumulate(places_.begin(), places_.end(), 0.0) / static_cast<double>(places_.size());
    }

    /// A vertex with no neighbour on the fixed side keeps its place.
    void sortLayer(LayerOrder& order, std::uint32_t layer, const VertexRows& fixed, Rule rule) {
        if (order.layers[layer].size() > 256) progress_.report("Untangling layers", 0);
        keys_.clear();
        for (const Vertex vertex : order.layers[layer])
            if (!fixed[vertex].empty())
                keys_.emplace_back(pull(order, fixed[vertex], rule.byMedian),
                                   rule.turnsTies ? ~order.place[vertex] : order.place[vertex], vertex);
        std::ranges::sort(keys_);
        auto next = keys_.begin();
        for (Vertex& vertex : order.layers[layer])
            if (!fixed[vertex].empty()) vertex = std::get<2>(*next++);
        order.renumber(layer);
    }

    const LayerGraph& graph_;
    Progress& progress_;
    Transposer transposer_;
    std::vector<std::uint32_t> places_;
    std::vector<std::tuple<double, std::uint32_t, Vertex>> keys_;
};

}  // namespace

LayerOrder orderLayers(const LayerGraph& graph, SweepEffort effort, Random& random, Progress& progress) {
    Sweeper sweeper(graph, progress);
    ScoredOrder best = sweeper.improve(depthFirstOrder(graph, 0, random), true, effort.sweeps);
    for (std::uint32_t start = 1; start < effort.starts && best.crossings > 0; ++start) {
        ScoredOrder tried =
            sweeper.improve(depthFirstOrder(graph, start, random), start % 2 == 0, effort.sweeps);
        if (tried.crossings < best.crossings) best = std::move(tried);
    }
    return std::move(best.order);
}

}  // namespace orrery
