#include <cmath>
#include <map>

#include <gmock/gmock.h>

#include "tests/layered/support.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

LayoutChoice inSpace(const char* shape) {
    return {"layered3d", 1, {{"shape", shape}}};
}

testing::AssertionResult edgesClearNodes(const Graph& graph, const Drawing& drawing) {
    for (const Segment& segment : segmentsOf(graph, drawing)) {
        const Edge edge = graph.edges[segment.edge];
        for (const NodeId node : graph.nodes())
            if (node != edge.source && node != edge.target &&
                segment.distanceTo(drawing.positions[node]) < drawing.radii[node])
                return testing::AssertionFailure()
                       << "edge " << indexOf(segment.edge) << " hits node " << indexOf(node);
    }
    return testing::AssertionSuccess();
}

TEST(Layered, EdgesRunOneWayFromSourceToTargetAndClearTheNodes) {
    for (std::uint32_t seed = 0; seed < 16; ++seed) {
        const Graph graph = randomMultigraph(10 + 6 * seed, 12 + 11 * seed, seed, seed % 4 != 0);
        const bool sideways = seed % 3 == 0;
        const Drawing drawing =
            layOut(graph, {"layered", seed, {{"orientation", sideways ? "sideways" : "down"}}});
        ASSERT_TRUE(isWellSpaced(drawing)) << seed;
        ASSERT_TRUE(edgesClearNodes(graph, drawing)) << seed;
        const int axis = sideways ? 0 : 1;
        for (const Segment& segment : segmentsOf(graph, drawing)) {
            const Edge edge = graph.edges[segment.edge];
            const glm::dvec3 whole = drawing.positions[edge.target] - drawing.positions[edge.source];
            ASSERT_GT((segment.to - segment.from)[axis] * whole[axis], 0);
            ASSERT_EQ(segment.to.z, 0);
        }
    }
}

TEST(Layered, SourcesComeFirstAndNoBendIsStraight) {
    const Graph graph = randomDag(120, 2);
    const Drawing down = layOut(graph, {"layered"});
    const Drawing sideways = layOut(graph, {"layered", 1, {{"orientation", "sideways"}}});
    for (const EdgeId edge : graph.edges.ids()) {
        const auto [source, target] = graph.edges[edge];
        EXPECT_GT(down.positions[source].y, down.positions[target].y);
        EXPECT_LT(sideways.positions[source].x, sideways.positions[target].x);
        const auto route = edgeRoute(graph, down, edge);
        for (std::size_t at = 2; at < route.size(); ++at)
            EXPECT_GT(std::abs(glm::cross(route[at - 1] - route[at - 2], route[at] - route[at - 1]).z), 1e-9);
    }
}

TEST(Layered, TreesAndGridsHaveNoCrossings) {
    Graph inward = generate("tree", 200, 2);
    for (Edge& edge : inward.edges) std::swap(edge.source, edge.target);
    Graph grid = generate("grid", 64);
    grid.directed = true;
    for (const Graph& graph : {generate("tree", 300), inward, grid})
        EXPECT_EQ(drawnCrossings(graph, layOut(graph, {"layered"})), 0);
}

TEST(Layered, LabelsGetRoomUpToALimit) {
    const auto roomAfter = [](std::size_t letters, bool wanted) {
        Graph graph = graphOf(3, {{0, 1}, {0, 2}});
        for (int node = 0; node < 3; ++node) graph.labels.add(std::string(letters, 'x'));
        return extentOf(layOut(graph, {"layered", 1, {{"label-room", wanted}}})).x;
    };
    EXPECT_GT(roomAfter(28, true), 28 * 0.6);
    EXPECT_LT(roomAfter(28, false), 28 * 0.3);
    EXPECT_EQ(roomAfter(100, true), roomAfter(1000, true));
}

TEST(Layered, ParallelEdgesWithBendsDoNotHideOneAnother) {
    Graph graph = randomDag(40, 1);
    const auto once = graph.edges;
    graph.edges.insert(graph.edges.end(), once.begin(), once.end());
    for (const LayoutChoice& choice :
         {LayoutChoice{"layered"}, {"circular"}, inSpace("planes"), inSpace("cylinder")}) {
        const Bends bends = layOut(graph, choice).bends;
        for (const EdgeId edge : once.ids()) {
            const EdgeId twin{indexOf(edge) + static_cast<std::uint32_t>(once.size())};
            EXPECT_TRUE(bends[edge].empty() || !std::ranges::equal(bends[edge], bends[twin])) << choice.name;
        }
    }
}

TEST(Layered, RefusesTooManyDummiesAndNamesAFasterLayout) {
    Graph graph = generate("chain", 2000);
    graph.edges.insert(graph.edges.end(), 600, {NodeId{0}, NodeId{1999}});
    EXPECT_THAT(refusalOf(graph, {"layered"}), testing::HasSubstr("use spring2d or tidy"));
}

TEST(Layered, DepthTakesNoStack) {
    Graph cycle = generate("cycle", 50'000);
    cycle.directed = true;
    const Drawing drawing = layOut(cycle, {"layered"});
    EXPECT_GT(extentOf(drawing).y, 100'000);
    EXPECT_THAT(drawing.report.notices, testing::ElementsAre(testing::HasSubstr("1 edge against")));
}

TEST(Layered, EveryLayoutCanBeCancelled) {
    const Graph graph = randomDag(50, 1);
    Progress progress;
    progress.cancel();
    for (const char* name : {"tidy", "radial", "circular", "layered", "layered3d"})
        EXPECT_THROW(layOut(graph, findHierarchy(graph), {name}, progress), Cancelled) << name;
}

TEST(Layered3d, EveryShapeKeepsNodesApart) {
    for (std::uint32_t seed = 0; seed < 6; ++seed) {
        for (const char* shape : {"planes", "cylinder", "cone"}) {
            ASSERT_TRUE(
                isWellSpaced(layOut(randomMultigraph(5 + 25 * seed, 5 + 35 * seed, seed), inSpace(shape))));
            ASSERT_TRUE(isWellSpaced(layOut(generate("star", 2 + seed * seed * 9), inSpace(shape))));
        }
    }
}

TEST(Layered3d, PlanesUseBothDimensionsAndKeepChildrenUnderParents) {
    const Graph tree = generate("balanced-tree", 781);
    const Drawing drawing = layOut(tree, inSpace("planes"));
    const glm::dvec3 extent = extentOf(drawing);
    EXPECT_NEAR(extent.x / extent.z, 1, 0.15);
    double run = 0;
    for (const Edge& edge : tree.edges) {
        const glm::dvec3 step = drawing.positions[edge.target] - drawing.positions[edge.source];
        EXPECT_NEAR(step.y, -extent.y / 4, 1e-9);
        run += std::hypot(step.x, step.z) / tree.edgeCount();
    }
    // Between random places on a disc it would be 0.45 of the diameter.
    EXPECT_LT(run, 0.15 * extent.x);
}

TEST(Layered3d, LongEdgesGoRoundTheNodesOfAPlane) {
    Graph graph = generate("complete", 7);
    graph.directed = true;
    EXPECT_TRUE(edgesClearNodes(graph, layOut(graph, inSpace("planes"))));
}

TEST(Layered3d, NodesAndBendsLieOnTheSurface) {
    const Graph graph = randomDag(60, 3);
    for (const auto& [shape, taper] : std::map<std::string, double>{{"cylinder", 1}, {"cone", 0.2}}) {
        const Drawing drawing = layOut(graph, inSpace(shape.c_str()));
        const glm::dvec3 lowest =
            std::ranges::min(drawing.positions, {}, [](const glm::dvec3& place) { return place.y; });
        for (const Segment& segment : segmentsOf(graph, drawing)) {
            const double radius =
                std::hypot(lowest.x, lowest.z) * std::lerp(taper, 1.0, segment.to.y / lowest.y);
            ASSERT_NEAR(std::hypot(segment.to.x, segment.to.z), radius, 1e-6);
        }
    }
}

}  // namespace
}  // namespace orrery::test
