#include "layouts3d/pipeline/closed_arrangement.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/clustering/support.hpp"

namespace orrery::test {
namespace {

Arrangement arranged(const Document& document, const LayoutRequest& request) {
    Progress unwatched;
    return arrange(document, request, unwatched);
}

ClosedArrangement closedAtTop(const Document& document, const LayoutRequest& request) {
    Progress unwatched;
    return arrangeClosed(document, request, 1, unwatched);
}

TEST(ArrangeClusters, FindsThemOnlyIfTheRequestOrTheLayoutWantsThem) {
    const Document document{twoTriangles()};
    EXPECT_FALSE(arranged(document, {.layout = "spring"}).clusters);
    for (const LayoutRequest& request :
         {LayoutRequest{.layout = "cluster-levels"},
          LayoutRequest{.layout = "spring", .options = {{"clustering", "0.5"}}},
          LayoutRequest{.layout = "cone", .clusters = ClusterRequest::named("blocks")}}) {
        const Arrangement arrangement = arranged(document, request);
        ASSERT_TRUE(arrangement.clusters);
        EXPECT_EQ(spelled(*arrangement.clusters), "2(0 1 2) 3(3 4 5)");
        EXPECT_EQ(usesClusters(arrangement.drawing.layout), request.layout != "cone");
    }
    EXPECT_FALSE(usesClusters({.name = "stress", .options = {{"clustering", "0"}}}));
    EXPECT_FALSE(usesClusters({.name = ""}));
}

TEST(ArrangeClusters, KeepsAndClustersAFilesCoordinates) {
    const Drawing stored = drawingAt({{0, 0, 0}, {9, 0, 0}, {0, 1, 0}, {9, 1, 0}, {0, 2, 0}, {9, 2, 0}});
    const Document document{twoTriangles(), stored};
    const LayoutRequest request{.clusters = {.source = ClusterSource::Kmeans, .parts = 2}};
    const Arrangement open = arranged(document, request);
    EXPECT_TRUE(open.asStored);
    EXPECT_EQ(open.drawing.positions, stored.positions);
    EXPECT_EQ(spelled(*open.clusters), "2(0 2 4) 3(1 3 5)");
    EXPECT_THAT(closedAtTop(document, request).arrangement.drawing.positions,
                testing::ElementsAre(glm::dvec3(0, 1, 0), glm::dvec3(9, 1, 0)));
}

TEST(ArrangeClusters, ALayoutThatUsesThemGetsThoseOfTheGeometry) {
    const Document document{generate("grid", 64)};
    const Arrangement arrangement =
        arranged(document, {.layout = "cluster-levels", .clusters = ClusterRequest::named("kmeans")});
    Progress unwatched;
    EXPECT_EQ(arrangement.drawing.positions,
              layOut(document.graph, arrangement.hierarchy, arrangement.drawing.layout, unwatched, noNode,
                     &arrangement.clusters->asClusters())
                  .positions);
}

TEST(ArrangeClosed, AnOrthogonalLayoutSeesOnlyTheVisibleGraph) {
    const Document document{plantedGraph(4, 40, 8, 1)};
    const LayoutRequest request{.layout = "three-bends"};
    EXPECT_THROW(arranged(document, request), Error) << "it takes six edges at a node";
    const ClosedArrangement closed = closedAtTop(document, request);
    EXPECT_EQ(closed.wholeClusters->roots().size(), 4);
    EXPECT_EQ(closed.visible.graph.edgeCount(), 6);
    EXPECT_EQ(closed.arrangement.drawing.positions.size(), 4);
    EXPECT_EQ(closed.arrangement.drawing.layout.name, "three-bends");
}

TEST(ArrangeClosed, ASubtreeClosesOntoItsRoot) {
    const Document document{generate("tree", 100)};
    const LayoutRequest request{.layout = "cone"};
    const Drawing whole = arranged(document, request).drawing;
    const ClosedArrangement closed = closedAtTop(document, request);
    EXPECT_EQ(closed.arrangement.hierarchy.height(), 1);
    for (const NodeId node : closed.visible.graph.nodes())
        EXPECT_EQ(closed.arrangement.drawing.positions[node],
                  whole.positions[closed.visible.wholeNode[node]]);
}

}  // namespace
}  // namespace orrery::test
