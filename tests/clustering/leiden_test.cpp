#include <cmath>

#include "layouts3d/clustering/cluster_measures.hpp"
#include "layouts3d/core/parallel.hpp"
#include "tests/clustering/support.hpp"

namespace orrery::test {
namespace {

ClusterTree leidenOf(const Graph& graph, double resolution = 1, std::uint64_t seed = 1) {
    return findClusters(graph, {.source = ClusterSource::Leiden, .resolution = resolution, .seed = seed});
}

Graph weighted(Graph graph, NumberColumn weights) {
    graph.edgeAttributes.push_back({std::string(weightAttribute), std::move(weights)});
    return graph;
}

void expectConnectedClusters(const Graph& graph, const ClusterTree& tree) {
    EXPECT_TRUE(tree.ownMembers(noCluster).empty());
    for (std::uint32_t depth = 1; depth <= tree.height(); ++depth) {
        Graph inside{.ids = graph.ids};
        for (const Edge edge : graph.edges)
            if (tree.depth(tree.commonCluster(edge)) >= depth) inside.edges.push_back(edge);
        const Components pieces = findComponents(inside);
        for (const ClusterId cluster : tree.atDepth(depth))
            for (const NodeId member : tree.members(cluster))
                ASSERT_EQ(pieces.ofNode[member], pieces.ofNode[tree.centralMember(cluster)]);
    }
}

TEST(Leiden, RecoversPlantedPartitions) {
    for (std::uint64_t seed = 1; seed <= 8; ++seed)
        EXPECT_TRUE(areBlocks(leidenOf(plantedGraph(12, 50, 8, 2, seed), 1, seed), 1, 12, 50)) << seed;
}

TEST(Leiden, RecoversTwoPlantedLevels) {
    Graph graph = plantedGraph(160, 16, 12, 0);
    for (const Edge edge : plantedGraph(40, 64, 2, 0, 2).edges) graph.edges.push_back(edge);
    const ClusterTree tree = leidenOf(graph);
    EXPECT_TRUE(areBlocks(tree, 1, 40, 64));
    EXPECT_TRUE(areBlocks(tree, 2, 160, 16));
    EXPECT_EQ(tree.height(), 2);
}

TEST(Leiden, EveryClusterIsConnected) {
    for (const char* family : {"random", "scale-free", "tree", "grid"}) {
        const Graph graph = generate(family, 3000);
        const ClusterTree tree = leidenOf(graph);
        EXPECT_GT(tree.height(), 1) << family;
        expectConnectedClusters(graph, tree);
    }
    forAnyClusteredGraph(150, [](const Graph& plain, const ClusterTree&, Random& random) {
        NumberColumn weights(plain.edgeCount());
        for (double& weight : weights)
            weight = std::pow(10.0, 40 * random.unit() - 20) * (random.unit() - 0.2);
        const Graph graph = random.below(2) == 0 ? plain : weighted(plain, weights);
        expectConnectedClusters(graph, leidenOf(graph, 0.2 + 3 * random.unit()));
    });
}

TEST(Leiden, NearsTheBestModularityOfACycle) {
    // k equal arcs of a cycle of n nodes give 1 - k / n - 1 / k, which is greatest for k = sqrt(n).
    const Graph graph = generate("cycle", 2500);
    EXPECT_GT(measureClusters(graph, leidenOf(graph)).overall.modularity, 0.995 * (1 - 2.0 / 50));
}

TEST(Leiden, LeavesCliquesAndStarsWhole) {
    for (const char* family : {"complete", "star"}) EXPECT_EQ(leidenOf(generate(family, 60)).size(), 1);
}

TEST(Leiden, MoreResolutionGivesMoreClusters) {
    const Graph graph = generate("grid", 900);
    std::size_t fewer = 0;
    for (const double resolution : {0.001, 0.2, 1.0, 5.0, 1000.0}) {
        const std::size_t count = leidenOf(graph, resolution).roots().size();
        EXPECT_GT(count, std::exchange(fewer, count)) << resolution;
    }
    EXPECT_THROW(leidenOf(graph, 0), UsageError);
    EXPECT_THROW(leidenOf(graph, NAN), UsageError);
}

TEST(Leiden, WeightsCount) {
    const Graph square = generate("cycle", 4);
    const auto joinsFirstEdge = [&](NumberColumn weights) {
        const ClusterTree tree = leidenOf(weighted(square, std::move(weights)));
        EXPECT_EQ(tree.size(), 2);
        return tree.commonCluster(square.edges.front()) != noCluster;
    };
    EXPECT_TRUE(joinsFirstEdge({9, 1, 9, 1}));
    EXPECT_FALSE(joinsFirstEdge({NAN, 9, NAN, 9}));
    EXPECT_FALSE(joinsFirstEdge({-9, 1, -9, 1})) << "enemies";
    EXPECT_TRUE(joinsFirstEdge({-9, -1, -9, -1})) << "a matrix's entries";
    EXPECT_TRUE(joinsFirstEdge({INFINITY, 1, 1e308, 1}));
    EXPECT_EQ(spelled(leidenOf(weighted(twoTriangles(), NumberColumn(7)))), "2(0 1 2) 3(3 4 5)");
}

TEST(Leiden, IsTheSameOnOneThread) {
    const Graph graph = generate("tree", 30'000);
    const std::string onMany = spelled(leidenOf(graph));
    const ThreadLimit oneThread(1);
    EXPECT_TRUE(spelled(leidenOf(graph)) == onMany);
    EXPECT_FALSE(spelled(leidenOf(graph, 1, 2)) == onMany);
}

}  // namespace
}  // namespace orrery::test
