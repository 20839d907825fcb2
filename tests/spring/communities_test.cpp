// The layout `communities`, components set aside, and the rules by which `auto` takes them.

#include <glm/vec2.hpp>

#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/core/kd_tree.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/pipeline/arrange.hpp"
#include "tests/spring/measures.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

/// The share of the nodes whose nearest, as seen along z, is in the same outermost cluster.
double frontPurity(const ClusterTree& tree, const Drawing& drawing) {
    const auto communityOf = [&](NodeId node) { return tree.ancestorAt(tree.clusterOf(node), 1); };
    double same = 0;
    for (const NodeId node : drawing.positions.ids()) {
        std::pair nearest(1e300, node);
        for (const NodeId other : drawing.positions.ids())
            if (other != node)
                nearest = std::min(
                    nearest,
                    {glm::length(glm::dvec2(drawing.positions[other] - drawing.positions[node])), other});
        same += communityOf(nearest.second) == communityOf(node) ? 1 : 0;
    }
    return same / static_cast<double>(drawing.positions.size());
}

BoundingBox<double> boxOfNodes(const Drawing& drawing, std::uint32_t first, std::uint32_t last) {
    BoundingBox<double> box;
    for (std::uint32_t node = first; node < last; ++node) box.cover(drawing.positions[NodeId{node}]);
    return box;
}

TEST(CommunityMap, PartsCommunitiesAsSeenFromTheFrontAndKeepsSomeDepth) {
    const Graph graph = generate("communities", 700);
    const ClusterTree tree = findClusters(graph, {.source = ClusterSource::Leiden});
    for (const double dimensions : {2.0, 3.0}) {
        const Drawing drawing = drawn(graph, "communities", {{"dimensions", dimensions}});
        EXPECT_GT(frontPurity(tree, drawing), 0.97);
        EXPECT_TRUE(isWellSpaced(drawing));
        const BoundingBox<double> box = boxOfNodes(drawing, 0, 700);
        const glm::dvec3 sides = box.high - box.low;
        EXPECT_GT(sides.x, sides.y);
        EXPECT_EQ(sides.z > 0.15 * sides.y, dimensions == 3);
        EXPECT_EQ(isFlat(drawing), dimensions == 2);
    }
}

TEST(CommunityMap, FollowsClustersThatTheEdgesDoNot) {
    Graph graph = unionOf({generate("random", 200)}, 40);
    for (const char* name : {"a", "b", "c"}) {
        graph.clusters.names.add(name);
        graph.clusters.parent.push_back(noCluster);
    }
    for (const NodeId node : graph.nodes()) graph.clusters.ofNode.push_back(ClusterId{indexOf(node) % 3});
    EXPECT_GT(frontPurity(ClusterTree(graph, graph.clusters), drawn(graph, "communities")), 0.9);
}

TEST(CommunityMap, IsTheSameOnOneThread) {
    const Graph graph = generate("communities", parallelGrain + 200);
    const Drawing drawing = drawn(graph, "communities");
    const ThreadLimit one(1);
    EXPECT_EQ(drawn(graph, "communities").positions, drawing.positions);
}

TEST(CommunityMap, HasDraftsThatEndInTheUnwatchedResult) {
    struct Drafts final : Spectator {
        bool wants(double share) override {
            return share >= std::min(0.1 * static_cast<double>(all.size()), 1.0);
        }
        void show(Drawing drawing, double /*share*/) override { all.push_back(std::move(drawing)); }
        std::vector<Drawing> all;
    } drafts;
    Progress progress;
    progress.setSpectator(&drafts);
    const Graph graph = unionOf({generate("communities", 200), generate("chain", 3)}, 2);
    const Drawing result = layOut(graph, findHierarchy(graph), {"communities"}, progress);
    EXPECT_EQ(result.positions, drawn(graph, "communities").positions);
    ASSERT_GE(drafts.all.size(), 10U);
    const double size = ballAround(result).radius;
    for (const Drawing& draft : drafts.all)
        EXPECT_LT(std::abs(std::log(ballAround(draft).radius / size)), std::log(3));
    for (const NodeId node : graph.nodes())
        EXPECT_LT(glm::distance(drafts.all.back().positions[node], result.positions[node]), 0.1 * size);
}

TEST(ComponentsAside, LieInOneCompactGroupAtTheRight) {
    for (const std::uint32_t lone : {20U, 400U}) {
        const Graph graph =
            unionOf({generate("communities", 300), generate("chain", 2), generate("cycle", 5)}, lone);
        for (const Drawing& drawing :
             {drawn(graph, "communities"), drawn(graph, "spring", {{"components", "aside"}})}) {
            const BoundingBox<double> main = boxOfNodes(drawing, 0, 300);
            const BoundingBox<double> side = boxOfNodes(drawing, 300, graph.nodeCount());
            EXPECT_GT(side.low.x, (main.low.x + main.high.x) / 2);
            const glm::dvec3 sides = side.high - side.low;
            EXPECT_LT(std::abs(std::log(sides.x / sides.y)), std::log(2));
            EXPECT_LT(sides.x * sides.y, 20.0 * lone);
            EXPECT_TRUE(isWellSpaced(drawing));
        }
    }
}

TEST(AutoLayout, TakesCommunitiesOnlyWhereThereAreSome) {
    EXPECT_EQ(automaticChoice(generate("communities", 600)).name, "communities");
    EXPECT_EQ(automaticChoice(generate("communities", 300)).name, "stress");
    EXPECT_EQ(automaticChoice(generate("scale-free", 600)).name, "spring");
    for (const char* family : {"grid", "cube", "cycle", "random"})
        EXPECT_EQ(automaticChoice(generate(family, 600)).name, "stress") << family;
}

TEST(AutoLayout, SetsComponentsAsideExceptByItsFirstRules) {
    const Graph graph = unionOf({generate("scale-free", 400)}, 5);
    Progress progress;
    EXPECT_EQ(automaticChoice(graph).options, (OptionValues{{"components", "aside"}}));
    EXPECT_EQ(automaticChoice(graph, {AutoRules::First}, progress), LayoutChoice{"spring"});
}

TEST(AutoLayout, LeavesCommunitiesToThoseWhoAskForSomethingElse) {
    const Document document{generate("communities", 600)};
    const std::string before = chooseLayout(document, {.automatic = {AutoRules::First}}).name;
    EXPECT_NE(before, "communities");
    EXPECT_EQ(chooseLayout(document, {.automatic = {.findsClusters = false}}).name, before);
    EXPECT_EQ(chooseLayout(document, {.options = {{"clustering", 0.5}}}).name, before);
    EXPECT_EQ(chooseLayout(document, {.options = {{"weights", false}}}).name, "communities");
}

}  // namespace
}  // namespace orrery::test
