// Each step of the layered method against its own contract.

#include <limits>

#include <gtest/gtest.h>

#include "layouts3d/layered/directions.hpp"
#include "layouts3d/layered/network_simplex.hpp"
#include "layouts3d/layered/routing.hpp"
#include "layouts3d/layered/sweeps.hpp"
#include "layouts3d/layered/tightening.hpp"
#include "layouts3d/layered/transposition.hpp"
#include "tests/layered/support.hpp"

namespace orrery::test {
namespace {

Layers layersOf(const Graph& graph) {
    Progress progress;
    return assignLayers(graph, findHierarchy(graph), progress);
}

LayerOrder shuffledOrder(const LayerGraph& graph, Random& random) {
    std::vector<Vertex> sequence;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
        sequence.insert(sequence.begin() + random.below(vertex + 1), vertex);
    return {graph, sequence};
}

constexpr int invalidCost = std::numeric_limits<int>::max();

int costOf(std::span<const Spacer> spacers, const NodeVector<std::int32_t>& levels) {
    int cost = 0;
    for (const Spacer& spacer : spacers) {
        const int length = levels[spacer.arc.target] - levels[spacer.arc.source];
        if (length < spacer.length) return invalidCost;
        cost += spacer.weight * length;
    }
    return cost;
}

/// The cost is L-convex, so levels are optimal if raising no set of nodes by one makes them cheaper.
bool isOptimal(std::span<const Spacer> spacers, const NodeVector<std::int32_t>& levels) {
    const int cost = costOf(spacers, levels);
    for (std::uint32_t set = 0; set < 1U << levels.size(); ++set) {
        auto raised = levels;
        for (const NodeId node : levels.ids()) raised[node] += static_cast<int>((set >> indexOf(node)) & 1);
        if (costOf(spacers, raised) < cost) return false;
    }
    return cost != invalidCost;
}

TEST(NetworkSimplex, FindsTheOptimumFromAnyStart) {
    Progress progress;
    for (std::uint32_t seed = 0; seed < 150; ++seed) {
        Random random(seed);
        std::vector<Spacer> spacers;
        for (const Edge& edge : randomMultigraph(10, 5 + seed % 20, seed).edges)
            if (edge.source != edge.target)
                spacers.push_back({{std::min(edge.source, edge.target), std::max(edge.source, edge.target)},
                                   static_cast<int>(random.below(4)),
                                   static_cast<int>(random.below(4))});
        NodeVector<std::int32_t> start(10);
        for (std::int32_t& level : start) level = static_cast<int>(random.below(20));
        ASSERT_TRUE(isOptimal(spacers, shortenSpacers(start, spacers, 1000, progress))) << seed;
        ASSERT_NE(costOf(spacers, shortenSpacers(start, spacers, 0, progress)), invalidCost) << seed;
    }
}

TEST(Layering, ADagPointsDownWithTheLeastTotalLength) {
    for (std::uint32_t seed = 0; seed < 30; ++seed) {
        const Graph graph = randomDag(11, seed);
        const Layers layers = layersOf(graph);
        std::vector<Spacer> spacers;
        for (const Edge& edge : graph.edges) spacers.push_back({edge, 1, 1});
        ASSERT_TRUE(isOptimal(spacers, {layers.begin(), layers.end()})) << seed;
    }
}

TEST(Layering, OnlyLoopsStayInALayerAndMostEdgesPointDown) {
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        const Graph graph = randomMultigraph(30, 10 + 3 * seed, seed, seed % 3 != 0);
        const Layers layers = layersOf(graph);
        std::uint32_t upward = 0;
        for (const Edge& edge : graph.edges) {
            ASSERT_EQ(layers[edge.source] == layers[edge.target], edge.source == edge.target);
            if (layers[edge.source] > layers[edge.target]) ++upward;
        }
        ASSERT_TRUE(!graph.directed || 3 * upward < graph.edgeCount()) << seed;
    }
}

TEST(Layering, OnlyTheWayBackOfACycleIsReversed) {
    // Two cycles, the first entered at 2, and a bridge between them.
    const Graph graph = graphOf(7, {{0, 1}, {1, 2}, {2, 0}, {6, 2}, {1, 4}, {3, 4}, {4, 5}, {5, 3}});
    Progress progress;
    const Arcs arcs = breakCycles(graph, Adjacency(graph), progress);
    for (const EdgeId edge : arcs.ids())
        EXPECT_EQ(arcs[edge] != graph.edges[edge], edge == EdgeId{1} || edge == EdgeId{5}) << indexOf(edge);
}

TEST(Ordering, TranspositionAddsNoCrossingsAndSweepsRemoveMost) {
    Progress progress;
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
        const Graph graph = randomDag(60, seed);
        const LayerGraph cut(graph, layersOf(graph));
        Random random(seed);
        LayerOrder order = shuffledOrder(cut, random);
        const std::uint64_t shuffled = countCrossings(cut, order);
        for (const bool onTies : {false, true, false}) {
            const std::uint64_t before = countCrossings(cut, order);
            Transposer(cut, progress).run(order, onTies);
            ASSERT_LE(countCrossings(cut, order), before);
        }
        EXPECT_LT(4 * countCrossings(cut, orderLayers(cut, {.starts = 2}, random, progress)), shuffled);
    }
}

bool keepsElbows(const LayerOrder& order, std::span<const Elbows> elbows, std::span<const double> across) {
    for (std::uint32_t layer = 0; layer < order.layers.size(); ++layer) {
        const auto tooNear = [&](Vertex left, Vertex right) {
            return across[right] - across[left] < elbows[left].right + elbows[right].left - 1e-9;
        };
        if (std::ranges::adjacent_find(order.layers[layer], tooNear) != order.layers[layer].end())
            return false;
    }
    return true;
}

TEST(Coordinates, KeepAnyOrderApartAndDrawJustItsCrossings) {
    Progress progress;
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        const Graph graph = randomDag(8 + seed, seed);
        const LayerGraph cut(graph, layersOf(graph));
        Random random(seed);
        const LayerOrder order =
            seed % 2 == 0 ? shuffledOrder(cut, random) : orderLayers(cut, {}, random, progress);
        std::vector<Elbows> elbows(cut.size());
        for (Elbows& own : elbows) own = {0.5 + 0.5 * random.below(3), 0.5 + 0.5 * random.below(12)};
        const auto aligned = alignVertices(cut, order, elbows, progress);
        ASSERT_TRUE(keepsElbows(order, elbows, aligned)) << seed;
        const auto tight = tighten(cut, order, elbows, aligned, 1000, progress);
        ASSERT_TRUE(keepsElbows(order, elbows, tight)) << seed;
        const Drawing drawing = routeEdges(cut, order, tight, {0.5, std::vector(order.layers.size(), 3.0)});
        ASSERT_EQ(drawnCrossings(graph, drawing), countCrossings(cut, order)) << seed;
    }
}

}  // namespace
}  // namespace orrery::test
