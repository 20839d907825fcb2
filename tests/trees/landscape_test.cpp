// The maps of hierarchies: `landscape` and `treemap`.

#include "layouts3d/trees/landscape.hpp"

#include <gmock/gmock.h>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/formats/read.hpp"
#include "layouts3d/pipeline/arrange.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/trees/region_map.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

using testing::HasSubstr;

Graph caterpillarOf(std::uint32_t joints) {
    Graph graph = graphOf(2 * joints, {});
    for (std::uint32_t joint = 0; joint < joints; ++joint) {
        if (joint > 0) graph.edges.push_back({NodeId{2 * joint - 2}, NodeId{2 * joint}});
        graph.edges.push_back({NodeId{2 * joint}, NodeId{2 * joint + 1}});
    }
    return graph;
}

Graph forestOf(std::uint32_t nodes) {
    Graph graph = generate("tree", nodes);
    std::erase_if(graph.edges, [](Edge edge) { return indexOf(edge.target) % 9 == 0; });
    return graph;
}

/// Sizes over nine powers of ten, a tenth of them 0, and branch lengths of which a third are 0.
Graph withSizesAndLengths(Graph graph, std::uint64_t seed) {
    Random random(seed);
    NumberColumn sizes;
    NumberColumn lengths;
    while (sizes.size() < graph.nodeCount())
        sizes.push_back(random.below(10) == 0 ? 0 : std::pow(10, 9 * random.unit()));
    while (lengths.size() < graph.edgeCount()) lengths.push_back(random.below(3) == 0 ? 0 : random.unit());
    graph.nodeAttributes.push_back({"size", sizes});
    graph.edgeAttributes.push_back({"length", lengths});
    return graph;
}

std::vector<NamedGraph> awkwardTrees(std::uint32_t nodes) {
    return {{"tree", generate("tree", nodes)},         {"deep", generate("deep-tree", nodes)},
            {"chain", generate("chain", nodes)},       {"star", generate("star", nodes)},
            {"caterpillar", caterpillarOf(nodes / 2)}, {"forest", forestOf(nodes)}};
}

convex::Polygon outlineIn(const SubtreeRegions& regions, const SubtreeRegion& region) {
    convex::Polygon polygon;
    for (const glm::vec2 corner : regions.outlineOf(region))
        polygon.push_back(region.centre + glm::dvec2(corner));
    return polygon;
}

bool encloses(const convex::Polygon& polygon, glm::dvec2 point) {
    for (glm::dvec2 from = polygon.back(); const glm::dvec2 to : polygon) {
        if ((to.x - from.x) * (point.y - from.y) < (to.y - from.y) * (point.x - from.x)) return false;
        from = to;
    }
    return true;
}

double areaOfRegion(const Drawing& drawing, std::uint32_t node) {
    return std::ranges::find(drawing.regions->all, NodeId{node}, &SubtreeRegion::node)->area;
}

TEST(ConvexPolygon, DividesExactlyAndMakesNoSliver) {
    const convex::Polygon disc = convex::disc(1e6);
    convex::Polygon first;
    convex::Polygon second;
    for (const double share : {0.5, 0.2, 0.9, 1e-3, 1e-6}) {
        convex::divide(disc, share, {}, first, second);
        const convex::Mass mass = convex::massOf(first);
        EXPECT_NEAR(mass.area / 1e6, share, 0.05 * share);
        EXPECT_NEAR(convex::massOf(second).area / 1e6, 1 - share, 0.003);
        EXPECT_GT(convex::clearance(first, mass.centroid), 0.18 * std::sqrt(mass.area)) << share;
    }
}

TEST(Landscape, NoTwoNodesOverlapOnAnySurfaceByAnyWeightOrDepth) {
    const std::vector<LayoutChoice> choices{{"treemap"},
                                            {"treemap", 1, {{"weight", "leaves"}}},
                                            {"landscape"},
                                            {"landscape", 1, {{"weight", "leaves"}, {"height", 0.25}}},
                                            {"landscape", 1, {{"depth", "lengths"}}},
                                            {"landscape", 1, {{"surface", "dome"}, {"weight", "leaves"}}},
                                            {"landscape", 1, {{"surface", "globe"}, {"weight", "leaves"}}}};
    for (const std::uint32_t nodes : {2U, 7U, 40U, 500U})
        for (const auto& [name, graph] : awkwardTrees(nodes))
            for (const LayoutChoice& choice : choices)
                EXPECT_TRUE(isWellSpaced(layOut(withSizesAndLengths(graph, nodes), choice)))
                    << name << " of " << nodes << ", choice " << &choice - choices.data();
}

TEST(Landscape, LeavesLieOnTheSurfaceAndParentsAboveTheirChildren) {
    for (const auto& [name, graph] : awkwardTrees(3000)) {
        const Hierarchy tree = findHierarchy(graph);
        const Drawing level = layOut(graph, {"landscape"});
        const Drawing flat = layOut(graph, {"treemap"});
        const Drawing dome = layOut(graph, {"landscape", 1, {{"surface", "dome"}}});
        for (const NodeId node : graph.nodes()) {
            const NodeId parent = tree.parent[node];
            ASSERT_TRUE(parent == noNode || level.positions[parent].y > level.positions[node].y) << name;
            ASSERT_GT(level.radii[node], 0.02) << name;
            if (tree.size[node] > 1) continue;
            ASSERT_EQ(level.positions[node], glm::dvec3(flat.positions[node].x, 0, -flat.positions[node].y))
                << name;
            ASSERT_NEAR(glm::length(dome.positions[node]), dome.regions->surface.radius, 1e-9) << name;
        }
    }
}

TEST(Landscape, ARegionHoldsItsSubtreeAndNothingElse) {
    for (const auto& [name, graph] : awkwardTrees(600)) {
        const Hierarchy tree = findHierarchy(graph);
        const Drawing drawing = layOut(withSizesAndLengths(graph, 5), {"treemap"});
        for (const SubtreeRegion& region : drawing.regions->all) {
            const convex::Polygon outline = outlineIn(*drawing.regions, region);
            const auto isInside = [&](NodeId node) { return encloses(outline, drawing.positions[node]); };
            ASSERT_TRUE(std::ranges::all_of(tree.subtree(region.node), isInside)) << name;
            ASSERT_EQ(std::ranges::count_if(tree.order, isInside), tree.size[region.node]) << name;
        }
    }
}

TEST(Landscape, AreasFollowTheLeavesOrAnAttribute) {
    Graph graph = graphOf(3 + 400 + 100, {{0, 1}, {0, 2}});
    NumberColumn bytes(graph.nodeCount(), std::nan(""));
    for (std::uint32_t leaf = 3; leaf < graph.nodeCount(); ++leaf) {
        graph.edges.push_back({NodeId{leaf < 403 ? 1U : 2U}, NodeId{leaf}});
        bytes[leaf] = leaf < 403 ? 10 : 120;
    }
    graph.nodeAttributes.push_back({"Size", bytes});
    const Drawing counted = layOut(graph, {"landscape", 1, {{"weight", "leaves"}}});
    EXPECT_NEAR(areaOfRegion(counted, 1) / areaOfRegion(counted, 2), 4.2, 0.35);
    const Drawing weighed = layOut(graph, {"landscape"});
    EXPECT_EQ(weighed.regions->weight, "Size");
    EXPECT_NEAR(areaOfRegion(weighed, 2) / areaOfRegion(weighed, 1), 3.1, 0.25);
    EXPECT_EQ(layOut(graph, {"landscape", 1, {{"weight", "Size"}}}).positions, weighed.positions);
}

TEST(Landscape, GivesTheSameBytesAtAnyThreadCount) {
    const Graph graph = generate("tree", 30'000);
    const Drawing parallel = layOut(graph, {"landscape"});
    const ThreadLimit one(1);
    const Drawing serial = layOut(graph, {"landscape"});
    EXPECT_EQ(serial.positions, parallel.positions);
    EXPECT_EQ(serial.regions->corners, parallel.regions->corners);
}

TEST(Landscape, AStoredDrawingGetsItsRegionsBackUnlessItWasEdited) {
    Document document{.graph = generate("tree", 200)};
    Drawing& stored = document.drawing.emplace(layOut(document.graph, {"landscape"}));
    stored.regions.reset();
    Progress unwatched;
    EXPECT_NE(arrange(document, {}, unwatched).drawing.regions, nullptr);
    stored.positions[NodeId{5}].x += 1;
    EXPECT_EQ(arrange(document, {}, unwatched).drawing.regions, nullptr);
}

SubtreeWeights weightsOfFork(NumberColumn values, std::string_view weight = "n") {
    Graph graph = graphOf(5, {{0, 1}, {0, 2}, {1, 3}, {1, 4}});
    graph.nodeAttributes.push_back({"n", std::move(values)});
    return weighSubtrees(graph, findHierarchy(graph), weight);
}

TEST(SubtreeWeights, InnerValuesAreTotalsOnlyIfAllCanBe) {
    const auto ratio = [](const SubtreeWeights& weights) { return weights.total[1] / weights.total[2]; };
    EXPECT_NEAR(ratio(weightsOfFork({400, 300, 100, 100, 100})), 3, 1e-9);
    EXPECT_NEAR(ratio(weightsOfFork({1, 300, 100, 100, 100})), 5, 1e-9);
    EXPECT_NEAR(ratio(weightsOfFork({1, 1e308, 1e308, 1e308, 1e308})), 3, 1e-9);
}

TEST(SubtreeWeights, SaysWhatItCouldNotUse) {
    EXPECT_THAT(weightsOfFork({0, 0, 5, std::nan(""), -2}).notices,
                testing::ElementsAre(HasSubstr("missing for 1 of the leaves"),
                                     HasSubstr("negative or infinite for 1 node")));
    EXPECT_THAT(weightsOfFork({0, 0, 0, 0, 0}).notices,
                testing::ElementsAre(HasSubstr("leaves are counted")));
    EXPECT_THAT(
        [] {
            weightsOfFork({1, 1, 1, 1, 1}, "mass");
        },
        testing::ThrowsMessage<UsageError>(HasSubstr("no attribute 'mass'; choose auto, leaves or n")));
}

/// A random tree in which every second node has another parent among the first ones.
Graph ontologyOf(std::uint32_t nodes) {
    Graph graph = generate("tree", nodes);
    Random random(2);
    for (std::uint32_t node = 10; node < nodes; node += 2)
        graph.edges.push_back({NodeId{random.below(node / 5)}, NodeId{node}});
    return graph;
}

TEST(AutoLayout, TakesTheLandscapeForLargeHierarchiesButNotByTheFirstRules) {
    Progress unwatched;
    const Graph large = generate("tree", 5000);
    EXPECT_EQ(automaticChoice(large).name, "landscape");
    EXPECT_EQ(automaticChoice(generate("tree", 2000)).name, "cone");
    for (const auto& [nodes, name] : {std::pair(50U, "cone"), {51U, "phylogram"}, {3001U, "landscape"}}) {
        Graph phylogeny = generate("tree", nodes);
        phylogeny.nodeAttributes.push_back({"length", NumberColumn(nodes, 0.5)});
        EXPECT_EQ(automaticChoice(phylogeny).name, name);
        EXPECT_EQ(automaticChoice(phylogeny, {AutoRules::First}, unwatched).name, "cone");
        EXPECT_EQ(resolveChoice({.options = {{"orientation", std::string("sideways")}}}, phylogeny).name,
                  "cone");
    }
    EXPECT_EQ(automaticChoice(large, {AutoRules::First}, unwatched).name, "cone");
    EXPECT_EQ(resolveChoice({"auto", 1, {{"spacing", 2.0}}}, large).name, "cone");
    EXPECT_EQ(resolveChoice({"auto", 1, {{"surface", "dome"}}}, generate("tree", 50)).name, "landscape");
}

TEST(AutoLayout, TakesSeveralParentsForAHierarchyWhicheverWayTheArrowsPoint) {
    Progress unwatched;
    Graph ontology = ontologyOf(4000);
    EXPECT_EQ(automaticChoice(ontology).name, "landscape");
    EXPECT_EQ(automaticChoice(ontology, {AutoRules::First}, unwatched).name, "spring");
    EXPECT_EQ(resolveChoice({"auto", 1, {{"clustering", 0.5}}}, ontology).name, "spring");
    for (Edge& edge : ontology.edges) std::swap(edge.source, edge.target);
    EXPECT_EQ(automaticChoice(ontology).name, "landscape");
    EXPECT_EQ(automaticChoice(ontologyOf(500)).name, "cone");
    Graph citations = generate("scale-free", 500);
    citations.directed = true;
    EXPECT_NE(automaticChoice(citations).name, "cone");
}

}  // namespace
}  // namespace orrery::test
