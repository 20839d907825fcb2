#include <cmath>
#include <numeric>

#include <glm/geometric.hpp>

#include "layouts3d/clustering/cluster_measures.hpp"
#include "layouts3d/core/parallel.hpp"
#include "tests/clustering/support.hpp"

namespace orrery::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::string spelledBy(const Graph& graph, std::string_view source, std::uint32_t parts = 0) {
    ClusterRequest request = ClusterRequest::named(source);
    request.parts = parts;
    return spelled(findClusters(graph, request));
}

Graph withNumbers(NumberColumn numbers) {
    Graph graph = graphOf(static_cast<std::uint32_t>(numbers.size()), {});
    graph.nodeAttributes.push_back({"n", std::move(numbers)});
    return graph;
}

ClusterTree byGeometry(ClusterSource source, const Drawing& drawing, std::uint32_t parts) {
    return findClusters(graphOf(static_cast<std::uint32_t>(drawing.positions.size()), {}),
                        {.source = source, .parts = parts}, &drawing);
}

TEST(ClusterRequest, ReadsAndWritesTheNamesOfSources) {
    for (const ClusterSourceInfo& info : clusterSources()) {
        EXPECT_EQ(&infoOf(info.source), &info);
        const ClusterRequest request{info.source, info.source == ClusterSource::Attribute ? "leiden" : ""};
        EXPECT_EQ(ClusterRequest::named(request.sourceName()), request);
    }
    EXPECT_EQ(ClusterRequest::named("Party").sourceName(), "attribute:Party");
    EXPECT_EQ(ClusterRequest::named("Leiden").source, ClusterSource::Leiden);
}

TEST(ClusterSources, TakeEveryKindOfGraphAndCanBeCancelled) {
    Random random(1);
    for (const NamedGraph& family : graphFamilies())
        for (const ClusterSourceInfo& info : clusterSources()) {
            if (info.source == ClusterSource::File || info.source == ClusterSource::Attribute) continue;
            SCOPED_TRACE(family.name + std::string(info.name));
            const Drawing drawing = anyDrawing(family.graph.nodeCount(), random);
            const ClusterTree tree = findClusters(family.graph, {.source = info.source}, &drawing);
            for (const ClusterId cluster : tree.ids()) EXPECT_FALSE(tree.members(cluster).empty());
            Progress cancelled;
            cancelled.cancel();
            EXPECT_THROW(findClusters(family.graph, findHierarchy(family.graph), &drawing,
                                      {.source = info.source}, cancelled),
                         Cancelled);
        }
}

TEST(ClusterSources, SayWhatIsMissing) {
    const Graph graph = withNumbers({1, 2});
    EXPECT_THAT([&] { spelledBy(graph, "file"); }, ThrowsMessage<Error>(HasSubstr("declares no clusters")));
    EXPECT_THAT([&] { spelledBy(graph, "kmeans"); }, ThrowsMessage<Error>(HasSubstr("needs a drawing")));
    EXPECT_THAT([&] { spelledBy(graph, "liden"); },
                ThrowsMessage<UsageError>(testing::ContainsRegex("leiden.*attribute n")));
    EXPECT_THAT([&] { spelledBy(graph, "kway", 10'001); }, ThrowsMessage<UsageError>(HasSubstr("10,000")));
}

TEST(ClusterSources, AutoTakesTheFileThenATreeThenLeiden) {
    Graph graph = twoTriangles();
    EXPECT_EQ(spelledBy(graph, "auto"), "2(0 1 2) 3(3 4 5)");
    graph.clusters = findClusters(graph, {.groups = {groupOf("own", {1})}}).asClusters();
    EXPECT_EQ(spelledBy(graph, "auto"), "own(1)");
    EXPECT_EQ(spelledBy(generate("chain", 4), "auto"), "1(1 2(2 3))");
}

TEST(ClusterSources, TextsGiveAClusterEach) {
    Graph graph = graphOf(4, {});
    TextColumn party{.codes = {0, 2, TextColumn::missing, 2}};
    for (const char* name : {"red", "unused", "blue"}) party.values.add(name);
    graph.nodeAttributes.push_back({"party", party});
    EXPECT_EQ(spelledBy(graph, "party"), "blue(1 3) red(0)");
}

TEST(ClusterSources, NumbersAreCodesOrFallIntoRanges) {
    EXPECT_EQ(spelledBy(withNumbers({7, NAN, 0.5, 7}), "n"), "0.5(2) 7(0 3)");
    EXPECT_EQ(spelledBy(withNumbers({0, 0, 0, 0, 0, 1, 2, 3, 4}), "n", 3),
              "0(0 1 2 3 4) 1 to 2(5 6) 3 to 4(7 8)");
    EXPECT_EQ(spelledBy(withNumbers({NAN}), "n"), "");
    NumberColumn numbers(400);
    std::iota(numbers.begin(), numbers.end(), 0);
    EXPECT_TRUE(areBlocks(findClusters(withNumbers(numbers), ClusterRequest::named("n")), 1, 8, 50));
    for (double& number : numbers) number = std::floor(number / 4);
    EXPECT_TRUE(areBlocks(findClusters(withNumbers(numbers), ClusterRequest::named("n")), 1, 100, 4));
}

TEST(ClusterSources, SubtreesAreHeadedByTheirRoots) {
    const Graph tree = graphOf(8, {{0, 1}, {0, 2}, {1, 3}, {3, 4}, {3, 5}, {3, 6}});
    EXPECT_EQ(spelledBy(tree, "hierarchy"), "0(0 2 1(1 3(3 4 5 6)))");
    EXPECT_EQ(spelledBy(graphOf(4, {{0, 1}, {0, 2}, {1, 3}}), "hierarchy"), "1(1 3)");
}

TEST(ClusterSources, NothingRecursesOnALongPath) {
    constexpr std::uint32_t nodes = 200'000;
    const Graph cycle = generate("cycle", nodes);
    EXPECT_TRUE(areBlocks(findClusters(cycle, ClusterRequest::named("blocks")), 1, 1, nodes));
    const Graph chain = generate("chain", nodes);
    const ClusterTree tree = findClusters(chain, ClusterRequest::named("hierarchy"));
    EXPECT_EQ(tree.height(), nodes - 2);
    EXPECT_EQ(measureClusters(chain, tree).overall.cut, 1);
}

TEST(ClusterSources, ComponentsComeLargestFirst) {
    EXPECT_EQ(spelledBy(graphOf(6, {{0, 1}, {2, 3}, {4, 3}}), "components"), "3(2 3 4) 0(0 1) 5(5)");
}

TEST(ClusterSources, ACutVertexGoesToItsLargestBlock) {
    const Graph graph =
        graphOf(8, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 2}, {5, 6}, {6, 5}, {7, 7}});
    EXPECT_EQ(spelledBy(graph, "blocks"), "2(2 3 4 5) 0(0 1)");
}

TEST(ClusterSources, KwayBalancesItsPartsAndCutsLittle) {
    EXPECT_TRUE(areBlocks(
        findClusters(plantedGraph(6, 40, 8, 1), {.source = ClusterSource::Kway, .parts = 6}), 1, 6, 40));
    const Graph grid = generate("grid", 3600);
    const ClusterTree tree = findClusters(grid, {.source = ClusterSource::Kway, .parts = 9});
    ASSERT_EQ(tree.size(), 9);
    EXPECT_LE(tree.members(ClusterId{0}).size(), 1.04 * 400);
    EXPECT_LT(measureClusters(grid, tree).overall.cut, 1.3 * 240) << "nine squares cut 240 edges";
    EXPECT_EQ(spelledBy(grid, "kway", 9), spelled(tree));
}

TEST(ClusterSources, KwayTakesAnyNumberOfPartsInSilence) {
    testing::internal::CaptureStdout();
    forAnyClusteredGraph(300, [](const Graph& graph, const ClusterTree&, Random& random) {
        const std::uint32_t parts = 1 + random.below(graph.nodeCount() + 2);
        const ClusterTree tree = findClusters(graph, {.source = ClusterSource::Kway, .parts = parts});
        EXPECT_TRUE(tree.ownMembers(noCluster).empty());
        EXPECT_EQ(tree.size(), std::min(parts, graph.nodeCount()));
    });
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

TEST(ClusterSources, GeometryFindsCloudsThatLieApart) {
    Random random(1);
    Drawing drawing = anyDrawing(7 * 700, random);
    for (const NodeId node : drawing.positions.ids())
        drawing.positions[node].x += 40 * std::floor(indexOf(node) / 700.0);
    for (const ClusterSource source : {ClusterSource::Kmeans, ClusterSource::Mst}) {
        EXPECT_TRUE(areBlocks(byGeometry(source, drawing, 7), 1, 7, 700));
        const std::string onMany = spelled(byGeometry(source, drawing, 20));
        const ThreadLimit oneThread(1);
        EXPECT_TRUE(spelled(byGeometry(source, drawing, 20)) == onMany);
    }
}

TEST(ClusterSources, GeometryTakesNodesThatCoincide) {
    const Drawing drawing = drawingAt(std::vector(50, glm::dvec3(1)));
    EXPECT_EQ(byGeometry(ClusterSource::Kmeans, drawing, 3).size(), 1);
    EXPECT_EQ(byGeometry(ClusterSource::Mst, drawing, 3).size(), 3);
}

TEST(ClusterSources, KmeansPutsEachNodeWithItsNearestMean) {
    Random random(2);
    const Drawing drawing = anyDrawing(500, random);
    const ClusterTree tree = byGeometry(ClusterSource::Kmeans, drawing, 25);
    ClusterVector<glm::dvec3> means(tree.size(), glm::dvec3(0));
    for (const ClusterId cluster : tree.ids())
        for (const NodeId member : tree.members(cluster))
            means[cluster] += drawing.positions[member] / static_cast<double>(tree.members(cluster).size());
    for (const NodeId node : drawing.positions.ids())
        EXPECT_EQ(means[tree.clusterOf(node)], std::ranges::min(means, {}, [&](const glm::dvec3& mean) {
                      return glm::distance(mean, drawing.positions[node]);
                  }));
}

TEST(ClusterSources, MstIsSingleLinkage) {
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        Random random(seed);
        const Drawing drawing = anyDrawing(150, random);
        const std::uint32_t parts = 2 + random.below(100);
        const ClusterTree tree = byGeometry(ClusterSource::Mst, drawing, parts);
        // Then the pairs that are closer than any two clusters are connect each cluster.
        const auto length = [&](Edge pair) {
            return glm::distance(drawing.positions[pair.source], drawing.positions[pair.target]);
        };
        Graph close = graphOf(150, {});
        for (const NodeId a : close.nodes())
            for (const NodeId b : IdRange<NodeId>(indexOf(a))) close.edges.push_back({a, b});
        double gap = INFINITY;
        for (const Edge pair : close.edges)
            if (tree.commonCluster(pair) == noCluster) gap = std::min(gap, length(pair));
        std::erase_if(close.edges, [&](Edge pair) { return length(pair) >= gap; });
        EXPECT_EQ(tree.size(), parts);
        EXPECT_EQ(findComponents(close).count, parts);
    }
}

TEST(ClusterGroups, NestWhereTheirNodesAre) {
    const auto with = [](std::vector<ClusterGroup> groups, ClusterSource source = ClusterSource::Blocks) {
        return spelled(findClusters(twoTriangles(), {.source = source, .groups = std::move(groups)}));
    };
    EXPECT_EQ(with({groupOf("g", {1, 0, 1})}), "2(2 g(0 1)) 3(3 4 5)");
    EXPECT_EQ(with({groupOf("g", {0, 1, 2, 3})}), "4(4 5) g(3 2(0 1 2))");
    EXPECT_EQ(with({groupOf("g", {3, 4, 5})}), "2(0 1 2) 3(g(3 4 5))");
    EXPECT_EQ(with({groupOf("g", {0, 1}), groupOf("", {1, 2}), groupOf("h", {})}, ClusterSource::None),
              "g(0) 2(1 2) h()");
    EXPECT_THROW(with({groupOf("g", {6})}), Error);
}

TEST(ClusterGroups, HoldExactlyTheirNodesAndKeepTheKeysOfOthers) {
    forAnyClusteredGraph(100, [](Graph graph, const ClusterTree& before, Random& random) {
        graph.clusters = before.asClusters();
        ClusterGroup group;
        for (const NodeId node : graph.nodes())
            if (random.below(3) > 0) group.nodes.push_back(node);
        const ClusterTree tree = findClusters(graph, {.source = ClusterSource::File, .groups = {group}});
        EXPECT_THAT(tree.members(tree.withKey(before.size())),
                    testing::UnorderedElementsAreArray(group.nodes));
        for (const ClusterId cluster : before.ids())
            for (const NodeId member : tree.members(tree.withKey(indexOf(cluster))))
                EXPECT_TRUE(before.contains(cluster, member));
    });
}

}  // namespace
}  // namespace orrery::test
