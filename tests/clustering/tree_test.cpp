#include "layouts3d/clustering/cluster_measures.hpp"
#include "tests/clustering/support.hpp"

namespace orrery::test {
namespace {

/// From the top level down to the cluster itself.
std::vector<ClusterId> lineOf(const ClusterTree& tree, ClusterId cluster) {
    std::vector<ClusterId> line;
    for (; cluster != noCluster; cluster = tree.parent(cluster)) line.insert(line.begin(), cluster);
    return line;
}

TEST(ClusterTree, NumbersInPreorderAndNamesTheUnnamed) {
    Clusters given{
        .parent = {ClusterId{2}, noCluster, noCluster, ClusterId{2}},
        .ofNode = {ClusterId{0}, ClusterId{2}, ClusterId{0}, ClusterId{0}, ClusterId{1}, noCluster}};
    for (const char* name : {"", "one", "outer", ""}) given.names.add(name);
    const ClusterTree tree(twoTriangles(), given);
    EXPECT_EQ(spelled(tree), "one(4) outer(1 2(0 2 3) empty())");
    EXPECT_EQ(tree.height(), 2);
    EXPECT_EQ(tree.key(ClusterId{2}), 0);
    EXPECT_EQ(tree.withKey(2), ClusterId{1});
    EXPECT_EQ(tree.centralMember(ClusterId{3}), noNode);
    EXPECT_THAT(tree.ownMembers(noCluster), testing::ElementsAre(NodeId{5}));
    EXPECT_EQ(spelled(ClusterTree(twoTriangles(), tree.asClusters())), spelled(tree));

    given.parent[ClusterId{2}] = ClusterId{0};
    EXPECT_THROW(ClusterTree(twoTriangles(), given), Error);
}

TEST(ClusterTree, MayHaveNoClusters) {
    for (const ClusterTree& tree : {ClusterTree(), ClusterTree(twoTriangles(), {})}) {
        EXPECT_EQ(tree.height(), 0);
        EXPECT_TRUE(tree.roots().empty());
        EXPECT_EQ(tree.clusterOf(NodeId{0}), noCluster);
    }
}

TEST(ClusterTree, AnswersAsWalkingUpTheParentsWould) {
    forAnyClusteredGraph(100, [](const Graph& graph, const ClusterTree& tree, Random&) {
        for (const ClusterId a : tree.ids()) {
            const auto line = lineOf(tree, a);
            ASSERT_EQ(tree.depth(a), line.size());
            for (std::uint32_t depth = 1; depth <= line.size(); ++depth)
                EXPECT_EQ(tree.ancestorAt(a, depth), line[depth - 1]);
            for (const ClusterId b : tree.ids()) {
                const auto other = lineOf(tree, b);
                const auto parting = std::ranges::mismatch(line, other).in1;
                EXPECT_EQ(tree.commonCluster(a, b),
                          parting == line.begin() ? noCluster : *std::prev(parting));
                EXPECT_EQ(tree.contains(a, b), parting == line.end());
            }
            for (const NodeId node : graph.nodes())
                EXPECT_EQ(std::ranges::count(tree.members(a), node),
                          std::ranges::count(lineOf(tree, tree.clusterOf(node)), a));
        }
    });
}

TEST(ClusterTree, TheCentralMemberHasTheMostEdgesInside) {
    forAnyClusteredGraph(100, [](const Graph& graph, const ClusterTree& tree, Random&) {
        for (const ClusterId cluster : tree.ids()) {
            if (tree.members(cluster).empty()) continue;
            NodeVector<int> inside(graph.nodeCount());
            for (const Edge edge : graph.edges) {
                const bool counts =
                    edge.source != edge.target && tree.contains(cluster, tree.commonCluster(edge));
                for (const NodeId end : {edge.source, edge.target}) inside[end] += counts ? 1 : 0;
            }
            EXPECT_TRUE(tree.contains(cluster, tree.centralMember(cluster)));
            EXPECT_EQ(inside[tree.centralMember(cluster)], std::ranges::max(inside));
        }
    });
}

TEST(ClusterMeasures, OfTwoTriangles) {
    const Graph graph = twoTriangles();
    const ClusterMeasures measures =
        measureClusters(graph, findClusters(graph, ClusterRequest::named("blocks")));
    EXPECT_DOUBLE_EQ(measures.overall.modularity, 5.0 / 14);
    EXPECT_EQ(measures.overall.cut, 1);
    EXPECT_EQ(measures.overall.edges, 6);
    EXPECT_EQ(measures.overall.density, 1);
    EXPECT_DOUBLE_EQ(measures.ofCluster[ClusterId{1}].modularity, 5.0 / 28);
}

TEST(ClusterMeasures, FollowTheirDefinitions) {
    forAnyClusteredGraph(100, [](const Graph& graph, const ClusterTree& tree, Random&) {
        const ClusterMeasures measures = measureClusters(graph, tree);
        for (const ClusterId cluster : tree.ids())
            EXPECT_EQ(measures.ofCluster[cluster].cut, std::ranges::count_if(graph.edges, [&](Edge edge) {
                          return tree.contains(cluster, edge.source) != tree.contains(cluster, edge.target);
                      }));

        const auto together = [&](Edge pair) {
            return pair.source == pair.target || tree.commonCluster(pair) != noCluster;
        };
        const auto inside = static_cast<double>(std::ranges::count_if(graph.edges, together));
        const auto degree = degrees(graph);
        const double edges = std::max(1U, graph.edgeCount());
        double expected = 0;
        for (const NodeId a : graph.nodes())
            for (const NodeId b : graph.nodes())
                expected += together({a, b}) ? degree[a] * degree[b] / (4 * edges) : 0;
        EXPECT_NEAR(measures.overall.modularity, (inside - expected) / edges, 1e-12);
        EXPECT_EQ(measures.overall.cut, graph.edgeCount() - inside);
    });
}

}  // namespace
}  // namespace orrery::test
