#include <map>

#include "layouts3d/clustering/bundling.hpp"
#include "layouts3d/clustering/levels/cluster_levels.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/clustering/support.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

Drawing floorOf(const Graph& graph, const ClusterTree& tree) {
    Progress unwatched;
    return layOut(graph, findHierarchy(graph), {.name = "cluster-levels"}, unwatched, noNode,
                  &tree.asClusters());
}

double distanceOnFloor(const glm::dvec3& a, const glm::dvec3& b) {
    return std::hypot(a.x - b.x, a.z - b.z);
}

void expectProperRegions(const Graph& graph, const ClusterTree& tree) {
    const Drawing drawing = floorOf(graph, tree);
    const ClusterLevels levels = raiseLevels(graph, tree, drawing);
    EXPECT_TRUE(isWellSpaced(drawing));
    EXPECT_TRUE(std::ranges::all_of(drawing.positions, [](const glm::dvec3& point) { return point.y == 0; }));
    for (const ClusterId cluster : tree.ids()) {
        const ClusterLevels::Place& place = levels.places[cluster];
        ASSERT_EQ(place.radius == 0, tree.members(cluster).empty());
        if (place.radius == 0) continue;
        EXPECT_EQ(place.position.y, levels.spacing * (tree.height() + 1 - tree.depth(cluster)));
        EXPECT_LT(place.radius, place.regionRadius);
        for (const NodeId node : graph.nodes()) {
            const double beyondRim =
                distanceOnFloor(place.position, drawing.positions[node]) - place.regionRadius;
            ASSERT_GT(tree.contains(cluster, node) ? -beyondRim : beyondRim, drawing.radii[node]);
        }
        for (const ClusterId sibling : tree.children(tree.parent(cluster))) {
            const ClusterLevels::Place& other = levels.places[sibling];
            if (sibling == cluster || other.radius == 0) continue;
            ASSERT_GT(distanceOnFloor(place.position, other.position),
                      place.regionRadius + other.regionRadius);
        }
    }
}

TEST(ClusterLevels, EachClusterHasARegionOfItsOwn) {
    forAnyClusteredGraph(
        40, [](const Graph& graph, const ClusterTree& tree, Random&) { expectProperRegions(graph, tree); });
    for (const char* family : {"grid", "scale-free", "deep-tree"}) {
        const Graph graph = generate(family, 500);
        expectProperRegions(graph, findClusters(graph, ClusterRequest::named("auto")));
    }
}

TEST(ClusterLevels, EachPlaneMergesTheEdgesBetweenItsClusters) {
    forAnyClusteredGraph(100, [](const Graph& graph, const ClusterTree& tree, Random& random) {
        const ClusterLevels levels = raiseLevels(graph, tree, anyDrawing(graph.nodeCount(), random));
        std::map<std::pair<ClusterId, ClusterId>, std::uint32_t> expected;
        for (std::uint32_t depth = 1; depth <= tree.height(); ++depth)
            for (const Edge edge : graph.edges) {
                ClusterId from = tree.ancestorAt(tree.clusterOf(edge.source), depth);
                ClusterId to = tree.ancestorAt(tree.clusterOf(edge.target), depth);
                if (!graph.directed && to < from) std::swap(from, to);
                if (from != to && from != noCluster && to != noCluster) ++expected[{from, to}];
            }
        ASSERT_EQ(levels.edges.size(), expected.size());
        for (const auto& edge : levels.edges) EXPECT_EQ(edge.count, (expected[{edge.source, edge.target}]));
    });
}

TEST(ClusterLevels, LinksRunDownTheInclusionTree) {
    const Graph graph = twoTriangles();
    const ClusterTree tree = findClusters(
        graph, {.groups = {groupOf("outer", {0, 1, 2}), groupOf("inner", {0, 1}), groupOf("empty", {})}});
    const Drawing drawing = floorOf(graph, tree);
    const ClusterLevels levels = raiseLevels(graph, tree, drawing);
    ASSERT_EQ(levels.links.size(), 4);
    for (const ClusterLevels::Link& link : levels.links) {
        const bool toNode = link.member != noNode;
        EXPECT_EQ(link.cluster, toNode ? tree.clusterOf(link.member) : tree.parent(link.child));
        EXPECT_EQ(link.lowerEnd,
                  toNode ? drawing.positions[link.member] : levels.places[link.child].position);
        EXPECT_LT(link.lowerEnd.y, levels.places[link.cluster].position.y);
    }
}

TEST(ClusterLevels, ClustersFaceTheirNeighbours) {
    const Graph graph = twoTriangles();
    const Drawing drawing = floorOf(graph, findClusters(graph, ClusterRequest::named("blocks")));
    const auto apart = [&](std::uint32_t a, std::uint32_t b) {
        return glm::distance(drawing.positions[NodeId{a}], drawing.positions[NodeId{b}]);
    };
    for (const std::uint32_t left : {0, 1, 2})
        for (const std::uint32_t right : {3, 4, 5}) EXPECT_LE(apart(2, 3), apart(left, right));
}

TEST(ClusterLevels, IsTheSameOnOneThread) {
    const Graph graph = generate("random", 400);
    const ClusterTree tree = findClusters(graph, ClusterRequest::named("leiden"));
    const Drawing onMany = floorOf(graph, tree);
    const ThreadLimit oneThread(1);
    EXPECT_TRUE(floorOf(graph, tree).positions == onMany.positions);
}

TEST(Bundling, DrawsEdgesBetweenTheSameClustersTogether) {
    const Graph graph = graphOf(4, {{0, 2}, {1, 3}, {0, 1}});
    const ClusterTree tree =
        findClusters(graph, {.groups = {groupOf("left", {0, 1}), groupOf("right", {2, 3})}});
    const Drawing drawing = drawingAt({{0, 4, 0}, {0, -4, 0}, {30, 4, 0}, {30, -4, 0}});
    const auto closestToAxis = [&](double strength) {
        const Bends bends = bundleEdges(graph, tree, drawing, strength);
        EXPECT_TRUE(bends[EdgeId{2}].empty());
        EXPECT_TRUE(
            std::ranges::is_sorted(bends[EdgeId{0}], {}, [](const glm::dvec3& point) { return point.x; }));
        double least = 4;
        for (const glm::dvec3& point : bends[EdgeId{0}]) least = std::min(least, point.y);
        return least;
    };
    // The middle of a cubic Bézier curve takes an eighth from either end.
    EXPECT_NEAR(closestToAxis(1), 1, 0.1);
    EXPECT_NEAR(closestToAxis(0.5), 2.5, 0.2);
    EXPECT_TRUE(bundleEdges(graph, tree, drawing, 0).starts.empty());
    EXPECT_THROW(bundleEdges(graph, tree, drawing, 1.5), UsageError);
}

TEST(Bundling, BendsOnlyEdgesBetweenClustersTheSameWayInBothDirections) {
    forAnyClusteredGraph(100, [](Graph graph, const ClusterTree& tree, Random& random) {
        const Drawing drawing = anyDrawing(graph.nodeCount(), random);
        const Bends forth = bundleEdges(graph, tree, drawing, usualBundling);
        for (Edge& edge : graph.edges) std::swap(edge.source, edge.target);
        const Bends back = bundleEdges(graph, tree, drawing, usualBundling);
        for (const EdgeId id : graph.edges.ids()) {
            const std::size_t count = forth[id].size();
            EXPECT_LE(count, tree.clusterOf(graph.edges[id].source) == tree.clusterOf(graph.edges[id].target)
                                 ? 0
                                 : 15);
            ASSERT_EQ(back[id].size(), count);
            for (std::size_t at = 0; at < count; ++at)
                EXPECT_LT(glm::distance(forth[id][at], back[id][count - 1 - at]), 1e-9);
        }
    });
}

TEST(Bundling, LeavesTheEdgesOfASubtreeHierarchyStraight) {
    const Graph graph = generate("tree", 200);
    const ClusterTree tree = findClusters(graph, ClusterRequest::named("hierarchy"));
    EXPECT_TRUE(bundleEdges(graph, tree, layOut(graph, {.name = "cone"}), 1).points.empty());
}

}  // namespace
}  // namespace orrery::test
