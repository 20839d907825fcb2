#include <cmath>
#include <map>
#include <numeric>

#include "layouts3d/clustering/closed_balls.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/clustering/support.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

ClusterVector<bool> anyClosed(const ClusterTree& tree, Random& random) {
    ClusterVector<bool> closed(tree.size());
    for (const ClusterId cluster : tree.ids()) closed[cluster] = random.below(3) == 0;
    return closed;
}

const NumberColumn& numbersOf(const Attributes& attributes, std::string_view name) {
    const Attribute* attribute = findAttribute(attributes, name);
    if (!attribute) throw Error("no such attribute");
    return std::get<NumberColumn>(attribute->column);
}

double sumOf(const Attributes& attributes, std::string_view name) {
    return std::reduce(numbersOf(attributes, name).begin(), numbersOf(attributes, name).end());
}

Drawing drawnClosed(const Graph& graph, const ClusterTree& tree, const ClusterVector<bool>& closed,
                    const Drawing& whole) {
    const Contraction contraction = contractClusters(graph, tree, closed);
    return closedDrawing(tree, contraction, makeVisibleGraph(graph, tree, contraction), whole);
}

TEST(Contraction, PutsEachNodeInItsOutermostClosedCluster) {
    forAnyClusteredGraph(200, [](const Graph& graph, const ClusterTree& tree, Random& random) {
        const ClusterVector<bool> closed = anyClosed(tree, random);
        const Contraction contraction = contractClusters(graph, tree, closed);
        for (const NodeId node : graph.nodes()) {
            ClusterId outermost = noCluster;
            for (ClusterId cluster = tree.clusterOf(node); cluster != noCluster;
                 cluster = tree.parent(cluster))
                if (closed[cluster]) outermost = cluster;
            EXPECT_EQ(contraction.closedIn[node], outermost);
            EXPECT_EQ(contraction.standIn[node],
                      outermost == noCluster ? node : tree.centralMember(outermost));
        }
    });
}

TEST(Contraction, MergesEdgesIntoTheFirstWithTheSameEnds) {
    forAnyClusteredGraph(200, [](const Graph& graph, const ClusterTree& tree, Random& random) {
        const Contraction contraction = contractClusters(graph, tree, anyClosed(tree, random));
        std::map<std::pair<NodeId, NodeId>, EdgeId> firsts;
        for (const EdgeId id : graph.edges.ids()) {
            const Edge edge = graph.edges[id];
            std::pair ends(contraction.standIn[edge.source], contraction.standIn[edge.target]);
            if (!graph.directed && ends.second < ends.first) std::swap(ends.first, ends.second);
            EdgeId expected = id;
            if (contraction.closedIn[edge.source] != noCluster ||
                contraction.closedIn[edge.target] != noCluster)
                expected = ends.first == ends.second ? noEdge : firsts.try_emplace(ends, id).first->second;
            EXPECT_EQ(contraction.mergedInto[id], expected);
            EXPECT_EQ(contraction.count[id], std::ranges::count(contraction.mergedInto, id));
        }
    });
}

TEST(VisibleGraph, CountsAddUpAndTheMapsAgree) {
    forAnyClusteredGraph(200, [](const Graph& graph, const ClusterTree& tree, Random& random) {
        const Contraction contraction = contractClusters(graph, tree, anyClosed(tree, random));
        const VisibleGraph visible = makeVisibleGraph(graph, tree, contraction);
        const auto hidden = static_cast<double>(std::ranges::count(visible.ofEdge, noEdge));
        EXPECT_EQ(sumOf(visible.graph.nodeAttributes, membersAttribute), graph.nodeCount());
        EXPECT_EQ(sumOf(visible.graph.edgeAttributes, countAttribute) + hidden, graph.edgeCount());
        EXPECT_EQ(sumOf(visible.graph.edgeAttributes, weightAttribute) + hidden, graph.edgeCount());
        for (const NodeId node : graph.nodes())
            EXPECT_EQ(visible.wholeNode[visible.ofNode[node]], contraction.standIn[node]);
        for (const EdgeId id : visible.graph.edges.ids()) {
            const Edge whole = graph.edges[visible.wholeEdge[id]];
            EXPECT_EQ(visible.ofEdge[visible.wholeEdge[id]], id);
            EXPECT_EQ(visible.graph.edges[id],
                      (Edge{visible.ofNode[whole.source], visible.ofNode[whole.target]}));
        }
        const ClusterTree open(visible.graph, visible.graph.clusters);
        for (const ClusterId cluster : open.ids())
            for (const NodeId node : graph.nodes())
                EXPECT_EQ(open.contains(cluster, visible.ofNode[node]),
                          tree.contains(visible.wholeCluster[cluster], node));
    });
}

TEST(VisibleGraph, KeepsNamesUniqueAndTheAttributesThatAgree) {
    Graph graph = graphOf(5, {{0, 1}, {0, 4}, {1, 4}, {4, 0}, {2, 3}});
    graph.ids = {};
    for (const char* id : {"a", "b", "c", "d", "cluster:0"}) graph.ids.add(id);
    graph.nodeAttributes = {{"floor", NumberColumn{1, 1, 2, 3, 4}}, {"members", NumberColumn(5, 7)}};
    graph.edgeAttributes = {{"weight", NumberColumn{9, 2.5, NAN, 4, 9}}};
    const ClusterTree tree =
        findClusters(graph, {.groups = {groupOf("left", {0, 1}), groupOf("right", {2, 3})}});
    const Graph visible =
        makeVisibleGraph(graph, tree, contractClusters(graph, tree, closedAtLevel(tree, 1))).graph;
    ASSERT_EQ(visible.nodeCount(), 3);
    EXPECT_EQ(visible.id(NodeId{0}), "cluster::0");
    EXPECT_EQ(visible.label(NodeId{1}), "right");
    EXPECT_THAT(numbersOf(visible.nodeAttributes, "floor"), testing::ElementsAre(1, testing::IsNan(), 4));
    EXPECT_EQ(numbersOf(visible.nodeAttributes, "members"), (NumberColumn{2, 2, 1}));
    EXPECT_EQ(numbersOf(visible.nodeAttributes, "members_original"), NumberColumn(3, 7));
    EXPECT_EQ(numbersOf(visible.edgeAttributes, "weight"), (NumberColumn{3.5, 4}));
    EXPECT_EQ(numbersOf(visible.edgeAttributes, "count"), (NumberColumn{2, 1}));
}

TEST(ClosedBalls, MoveNothingElseAndOverlapNothing) {
    forAnyClusteredGraph(100, [](const Graph& graph, const ClusterTree& tree, Random& random) {
        const Drawing whole = layOut(graph, {.name = "cone"});
        const Contraction contraction = contractClusters(graph, tree, anyClosed(tree, random));
        const VisibleGraph visible = makeVisibleGraph(graph, tree, contraction);
        const Drawing drawing = closedDrawing(tree, contraction, visible, whole);
        EXPECT_TRUE(isWellSpaced(drawing));
        for (const NodeId node : graph.nodes()) {
            if (contraction.closedIn[node] != noCluster) continue;
            EXPECT_EQ(drawing.positions[visible.ofNode[node]], whole.positions[node]);
            EXPECT_EQ(drawing.radii[visible.ofNode[node]], whole.radii[node]);
        }
    });
}

TEST(ClosedBalls, ClosingAndReopeningRestoresTheDrawing) {
    forAnyClusteredGraph(100, [](const Graph& graph, const ClusterTree& tree, Random& random) {
        const Drawing whole = anyDrawing(graph.nodeCount(), random);
        ClusterVector<bool> closed = anyClosed(tree, random);
        const Drawing before = drawnClosed(graph, tree, closed, whole);
        const ClusterId toggled{random.below(tree.size())};
        closed[toggled].flip();
        const Drawing between = drawnClosed(graph, tree, closed, whole);
        for (const glm::dvec3& position : between.positions)
            EXPECT_THAT(whole.positions, testing::Contains(position));
        closed[toggled].flip();
        EXPECT_EQ(drawnClosed(graph, tree, closed, whole).positions, before.positions);
        EXPECT_EQ(drawnClosed(graph, tree, closed, whole).radii, before.radii);
        EXPECT_EQ(drawnClosed(graph, tree, closedAtLevel(tree, 0), whole).positions, whole.positions);
        EXPECT_EQ(drawnClosed(graph, tree, closedAtLevel(tree, 0), whole).radii, whole.radii);
    });
}

TEST(ClosedBalls, GrowWithTheirMembersUntilANodeIsInTheWay) {
    const auto ballOfRow = [](std::uint32_t members, double strangerHeight) {
        std::vector<glm::dvec3> points;
        ClusterGroup group;
        for (std::uint32_t at = 0; at < members; ++at) {
            points.emplace_back(at - (members - 1) / 2.0, 0, 0);
            group.nodes.push_back(NodeId{at});
        }
        points.emplace_back(0, strangerHeight, 0);
        const Graph graph = graphOf(members + 1, {});
        const ClusterTree tree = findClusters(graph, {.groups = {group}});
        return closedBalls(tree, contractClusters(graph, tree, {true}), drawingAt(points)).front();
    };
    EXPECT_FLOAT_EQ(ballOfRow(1, 100).radius, 0.25F);
    EXPECT_FLOAT_EQ(ballOfRow(9, 100).radius, 0.25F * std::cbrt(9.0F));
    EXPECT_FLOAT_EQ(ballOfRow(81, 100).radius, 0.25F * std::sqrt(81.0F / 3));
    EXPECT_FLOAT_EQ(ballOfRow(81, 1.5).radius, 0.85F);
    EXPECT_EQ(ballOfRow(81, 1.5).centre, glm::dvec3(0));
}

}  // namespace
}  // namespace orrery::test
