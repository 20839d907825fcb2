#include "tests/spring/measures.hpp"

namespace orrery::test {
namespace {

Clusters nested(const std::vector<ClusterId>& parents, NodeVector<ClusterId> ofNode) {
    Clusters clusters{.parent = {parents.begin(), parents.end()}, .ofNode = std::move(ofNode)};
    for (const ClusterId cluster : clusters.parent.ids())
        clusters.names.add(std::to_string(indexOf(cluster)));
    return clusters;
}

bool isWithin(const Clusters& clusters, NodeId node, ClusterId cluster) {
    ClusterId at = clusters.ofNode[node];
    while (at != cluster && at != noCluster) at = clusters.parent[at];
    return at == cluster;
}

/// The nodes that lie in the ball of a cluster that is not theirs.
int intruders(const Drawing& drawing, const Clusters& clusters) {
    int count = 0;
    for (const ClusterId cluster : clusters.parent.ids()) {
        const auto holds = [&](NodeId node) { return isWithin(clusters, node, cluster); };
        const Ball ball = ballAround(drawing, holds);
        for (const NodeId node : drawing.positions.ids())
            if (!holds(node) && glm::distance(drawing.positions[node], ball.centre) < ball.radius) ++count;
    }
    return count;
}

class Clustered : public testing::TestWithParam<const char*> {
protected:
    /// Clusters that have nothing to do with the edges and span components. The last is empty.
    Clustered() {
        Random random(3);
        NodeVector<ClusterId> ofNode(graph.nodeCount());
        for (ClusterId& cluster : ofNode)
            cluster = random.below(10) == 0 ? noCluster : ClusterId{random.below(7)};
        clusters = nested({ClusterId{2}, ClusterId{2}, noCluster, noCluster, ClusterId{3}, ClusterId{4},
                           noCluster, noCluster},
                          ofNode);
    }

    Graph graph = unionOf({generate("random", 150), generate("tree", 30)}, 10);
    Clusters clusters;
};

TEST_P(Clustered, GivesEachClusterABallOfItsOwn) {
    graph.clusters = clusters;
    const Drawing drawing = drawn(graph, GetParam(), {{"clustering", 1.0}});
    EXPECT_TRUE(isWellSpaced(drawing));
    EXPECT_EQ(intruders(drawing, clusters), 0);
    const Drawing partly = drawn(graph, GetParam(), {{"clustering", 0.5}});
    EXPECT_TRUE(isWellSpaced(partly));
    EXPECT_LT(intruders(partly, clusters), intruders(drawn(graph, GetParam()), clusters));
}

TEST_P(Clustered, PrefersChosenClustersAndIgnoresAllByDefault) {
    const Drawing plain = drawn(graph, GetParam());
    EXPECT_EQ(drawn(graph, GetParam(), {{"clustering", 1.0}}).positions, plain.positions);
    graph.clusters = nested({noCluster}, NodeVector<ClusterId>(graph.nodeCount(), ClusterId{0}));
    EXPECT_EQ(drawn(graph, GetParam()).positions, plain.positions);
    Progress progress;
    const Drawing chosen = layOut(graph, findHierarchy(graph), {GetParam(), 1, {{"clustering", 1.0}}},
                                  progress, noNode, &clusters);
    EXPECT_EQ(intruders(chosen, clusters), 0);
}

TEST_P(Clustered, TakesClustersNestedAsDeepAsTheGraphIsLarge) {
    std::vector parents{noCluster};
    NodeVector<ClusterId> ofNode;
    for (const NodeId node : graph.nodes()) {
        ofNode.push_back(ClusterId{indexOf(node)});
        parents.push_back(ClusterId{indexOf(node)});
    }
    graph.clusters = nested(parents, ofNode);
    EXPECT_TRUE(isWellSpaced(drawn(graph, GetParam(), {{"clustering", 1.0}})));
}

INSTANTIATE_TEST_SUITE_P(Force, Clustered, scalableLayouts(), layoutTestName);

}  // namespace
}  // namespace orrery::test
