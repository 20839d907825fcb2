#include "layouts3d/trees/hierarchy.hpp"

#include <gmock/gmock.h>

#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

using testing::ElementsAre;

std::vector<NodeId> rootsOf(const Graph& graph, NodeId root = noNode) {
    return findHierarchy(graph, root).declared().roots;
}

TEST(Hierarchy, FindsTheRootWhicheverWayTheEdgesPoint) {
    EXPECT_THAT(rootsOf(graphOf(4, {{2, 0}, {2, 1}, {1, 3}})), ElementsAre(NodeId{2}));
    EXPECT_THAT(rootsOf(graphOf(4, {{0, 2}, {1, 2}, {3, 1}})), ElementsAre(NodeId{2}));
}

TEST(Hierarchy, KeepsTheDirectionOfAnAcyclicGraphWithSharedNodes) {
    const Hierarchy down = findHierarchy(graphOf(6, {{5, 1}, {5, 2}, {1, 3}, {2, 3}, {2, 4}, {1, 0}}));
    EXPECT_THAT(down.roots(), ElementsAre(NodeId{5}));
    EXPECT_THAT(down.crossLinks, ElementsAre(EdgeId{3}));
    EXPECT_THAT(rootsOf(graphOf(6, {{1, 5}, {2, 5}, {3, 1}, {3, 2}, {4, 2}, {0, 1}})),
                ElementsAre(NodeId{5}));
}

TEST(Hierarchy, PrefersTheTopThatReachesMostToManyStrayOnes) {
    Graph graph = generate("balanced-tree", 400);
    for (std::uint32_t stray = 0; stray < 30; ++stray)
        graph.edges.insert(graph.edges.begin(),
                           {NodeId{graph.ids.add("stray" + std::to_string(stray))}, NodeId{200 + stray}});
    EXPECT_THAT(rootsOf(graph), ElementsAre(NodeId{0}));
}

TEST(Hierarchy, HangsAnUndirectedGraphFromItsMiddle) {
    EXPECT_THAT(rootsOf(graphOf(7, {{0, 1}, {0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}}, false)),
                ElementsAre(NodeId{3}));
}

TEST(Hierarchy, HangsANetworkOfReturnTripsFromItsHubAndNotFromAStraySource) {
    Graph graph = generate("star", 20);
    for (std::uint32_t node = 1; node < 20; ++node) graph.edges.push_back({NodeId{node}, NodeId{0}});
    graph.edges.push_back({NodeId{graph.ids.add("stray")}, NodeId{5}});
    EXPECT_THAT(rootsOf(graph), ElementsAre(NodeId{0}));
}

TEST(Hierarchy, TheGivenRootWinsAndOtherComponentsKeepTheirs) {
    const Graph forest = graphOf(6, {{0, 1}, {1, 2}, {3, 4}});
    EXPECT_THAT(rootsOf(forest), ElementsAre(NodeId{0}, NodeId{3}, NodeId{5}));
    EXPECT_THAT(rootsOf(forest, NodeId{2}), ElementsAre(NodeId{2}, NodeId{3}, NodeId{5}));
}

TEST(Hierarchy, ADeclaredTreeComesBackTheSame) {
    Graph graph = generate("random", 200);
    const Hierarchy first = findHierarchy(graph, NodeId{17});
    graph.declaredTree = first.declared();
    EXPECT_EQ(findHierarchy(graph).parentEdge, first.parentEdge);
}

TEST(Hierarchy, SpansEveryRandomMultigraph) {
    Random random(5);
    for (int round = 0; round < 300; ++round) {
        const std::uint32_t count = 1 + random.below(30);
        EdgeVector<Edge> edges(random.below(2 * count));
        for (Edge& edge : edges) edge = {NodeId{random.below(count)}, NodeId{random.below(count)}};
        const Graph graph = numberedGraph(count, edges, round % 2 == 0);
        const Hierarchy tree = findHierarchy(graph);
        ASSERT_EQ(tree.roots().size(), findComponents(graph).count);
        ASSERT_EQ(tree.crossLinks.size(), edges.size() - (count - tree.roots().size()));
        for (const NodeId node : graph.nodes()) {
            ASSERT_EQ(tree.subtree(node).size(), tree.size[node]);
            ASSERT_EQ(tree.pathTo(node).front(), tree.rootOf(node));
            for (const NodeId child : tree.children(node))
                ASSERT_EQ(graph.edges[tree.parentEdge[child]].opposite(child), node);
        }
    }
}

}  // namespace
}  // namespace orrery::test
