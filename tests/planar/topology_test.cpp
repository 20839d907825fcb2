#include "layouts3d/planar/topology/augmentation.hpp"
#include "layouts3d/planar/topology/left_right.hpp"
#include "layouts3d/planar/topology/shelling_order.hpp"
#include "tests/planar/support.hpp"

namespace orrery::test {
namespace {

using namespace planar;

/// Euler's formula, for a connected graph.
bool isPlaneEmbedding(const PlaneGraph& plane) {
    return plane.nodeCount() + Faces(plane).count() == plane.edgeCount() + 2;
}

Graph completeBipartite(std::uint32_t some, std::uint32_t others) {
    EdgeVector<Edge> edges;
    for (std::uint32_t pair = 0; pair < some * others; ++pair)
        edges.push_back({NodeId{pair % some}, NodeId{some + pair / some}});
    return numberedGraph(some + others, std::move(edges));
}

std::uint32_t crossingsOf(const Graph& graph) {
    Random random(1);
    Progress progress;
    const Planariser planariser(graph, 0.2, random, progress);
    for (const Planarisation& planarised : {planariser.standard(), planariser.varied(random)}) {
        EXPECT_TRUE(isPlaneEmbedding(planarised.plane));
        EXPECT_EQ(planarised.plane.nodeCount(), graph.nodeCount() + planariser.crossings());
    }
    return planariser.crossings();
}

TEST(Planarity, EmbedsEveryPlanarGraph) {
    for (std::uint32_t seed = 0; seed < 600; ++seed) {
        const Graph graph = randomPlanarGraph(3 + seed % 47, seed);
        ASSERT_TRUE(isPlaneEmbedding(embed(graph.nodeCount(), graph.edges).value_or(PlaneGraph()))) << seed;
    }
}

TEST(Planarity, AcceptsExactlyThePlanarGraphsOnSixNodes) {
    const Graph complete = generate("complete", 6);
    std::uint32_t planarGraphs = 0;
    for (std::uint32_t subset = 0; subset < 1U << 15U; ++subset) {
        std::vector<Edge> edges;
        for (const EdgeId edge : complete.edges.ids())
            if ((subset >> indexOf(edge) & 1U) != 0) edges.push_back(complete.edges[edge]);
        if (isPlanar(6, edges)) ++planarGraphs;
    }
    EXPECT_EQ(planarGraphs, 32'071U);  // OEIS A066537.
}

TEST(Planarity, NeedsNoDeepStack) {
    for (const Graph& graph : {generate("cycle", 100'000), completeBipartite(2, 100'000)})
        EXPECT_TRUE(isPlaneEmbedding(embed(graph.nodeCount(), graph.edges).value_or(PlaneGraph())));
}

TEST(Planarisation, ReachesKnownCrossingNumbers) {
    EXPECT_EQ(crossingsOf(generate("complete", 5)), 1U);
    EXPECT_EQ(crossingsOf(generate("complete", 6)), 3U);
    EXPECT_EQ(crossingsOf(generate("complete", 7)), 9U);
    EXPECT_EQ(crossingsOf(generate("complete", 8)), 18U);
    EXPECT_EQ(crossingsOf(completeBipartite(3, 3)), 1U);
    EXPECT_EQ(crossingsOf(completeBipartite(5, 5)), 16U);
    const Graph petersen = graphOf(10, {{0, 1},
                                        {1, 2},
                                        {2, 3},
                                        {3, 4},
                                        {4, 0},
                                        {0, 5},
                                        {1, 6},
                                        {2, 7},
                                        {3, 8},
                                        {4, 9},
                                        {5, 7},
                                        {7, 9},
                                        {9, 6},
                                        {6, 8},
                                        {8, 5}});
    EXPECT_EQ(crossingsOf(petersen), 2U);
}

TEST(Augmentation, TriangulatesWithoutParallelEdges) {
    for (std::uint32_t seed = 0; seed < 300; ++seed) {
        const Graph graph = randomPlanarGraph(3 + seed % 41, seed);
        PlaneGraph plane = embed(graph.nodeCount(), graph.edges).value_or(PlaneGraph());
        makeBiconnected(plane, Dart{0});
        triangulate(plane);
        subdivideRepeats(plane);
        ASSERT_TRUE(isPlaneEmbedding(plane)) << seed;
        ASSERT_EQ(plane.nodeCount(), graph.nodeCount()) << seed;
        ASSERT_EQ(plane.edgeCount(), 3 * graph.nodeCount() - 6) << seed;
    }
}

/// Properties P3 and P4 of the paper. Returns the number of nodes placed.
std::size_t checkShells(const PlaneGraph& plane, const ShellingOrder& order) {
    const auto base = order.nodes(order.shells.front());
    std::vector<NodeId> contour(base.begin(), base.end());
    std::size_t edges = base.size() - 1;
    for (const auto& shell : std::span(order.shells).subspan(1)) {
        const auto left = std::ranges::find(contour, shell.left);
        const auto right = std::find(left, contour.end(), shell.right);
        if (right == contour.end() || right == left) return 0;
        const auto nodes = order.nodes(shell);
        const auto feet = order.feet(shell);
        EXPECT_TRUE(!feet.empty() && (nodes.size() == 1 || feet.size() <= 2));
        auto at = left;
        for (const Dart foot : feet) {
            at = std::find(at, right + 1, plane.origin(foot));
            if (at++ > right) return 0;
        }
        edges += nodes.size() - 1 + feet.size();
        contour.insert(contour.erase(left + 1, right), nodes.begin(), nodes.end());
    }
    EXPECT_EQ(edges, plane.edgeCount());
    return order.nodePool.size();
}

TEST(ShellingOrder, AddsEveryNodeOnTheContourOfABiconnectedGraph) {
    for (std::uint32_t seed = 0; seed < 600; ++seed) {
        const Graph graph = randomPlanarGraph(3 + seed % 41, seed);
        PlaneGraph plane = embed(graph.nodeCount(), graph.edges).value_or(PlaneGraph());
        const Dart outer{seed % plane.dartCount()};
        makeBiconnected(plane, outer);
        const ShellingOrder order = findShellingOrder(plane, outer, 2 + seed % 5, graph.edgeCount());
        ASSERT_EQ(checkShells(plane, order), graph.nodeCount()) << seed;
    }
}

}  // namespace
}  // namespace orrery::test
