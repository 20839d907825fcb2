#include <set>

#include <gtest/gtest.h>

#include "engine/capture/solid_model.hpp"
#include "engine/scene/branches.hpp"
#include "engine/scene/framing.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {
namespace {

using namespace engine;

std::set<std::pair<int, int>> tilesCovered(const DrawList& drawList) {
    std::set<std::pair<int, int>> tiles;
    for (const ProjectedNode& projected : drawList.projectedNodes)
        tiles.emplace(projected.place.pixel.x / 20, projected.place.pixel.y / 20);
    return tiles;
}

TEST(Scene, ReusesWhatAChangeDoesNotTouch) {
    const auto first = sceneOf(generate("tree", 100));
    const auto selected = changed(*first, {.selection = NodeId{5}});
    EXPECT_TRUE(selected->visible == first->visible && selected->appearance == first->appearance);
    EXPECT_EQ(selected->highlight.path.size(), first->tree().depth[NodeId{5}]);
    const auto relaid = changed(*first, {.layout = {.layout = "hyperbolic"}});
    EXPECT_TRUE(relaid->laidOut != first->laidOut && relaid->laidOut->dataset == first->laidOut->dataset);
}

TEST(Scene, FoldingHidesASubtreeAndMovesNothingElse) {
    const auto open = sceneOf(generate("balanced-tree", 156));
    const auto folded = changed(*open, {.hiding = {.folded = {NodeId{1}}}});
    EXPECT_EQ(folded->visible->shownCount, 156 - 30);
    EXPECT_EQ(drawListOf(folded, openingView(*open, 1.33)).projectedNodes.size(), 156 - 30);
    EXPECT_EQ(solidModel(*folded, *folded->visible->drawing).tubes.size(), 155 - 30);
    for (const NodeId node : open->graph().nodes())
        EXPECT_EQ(folded->visible->drawing->positions[node],
                  open->visible->drawing->positions[folded->visible->shownAs(node)]);
}

TEST(Scene, FiltersKeepTheVicinityOrTheMatchesWithTheirAncestors) {
    Graph graph = generate("balanced-tree", 31);
    NumberColumn ages(31, 1);
    ages[30] = 70;
    graph.nodeAttributes.push_back({"age", ages});
    const auto all = sceneOf(graph);
    EXPECT_EQ(changed(*all, {.hiding = {.vicinity = Vicinity{NodeId{1}, 1}}})->visible->shownCount, 7);
    const auto old = changed(*all, {.hiding = {.filter = ValueFilter{Measure::named("age"), 50}}});
    EXPECT_EQ(old->visible->shownCount, 3);
    EXPECT_TRUE(old->visible->shows(NodeId{30}) && old->visible->shows(NodeId{5}) &&
                old->visible->shows(NodeId{0}));
}

TEST(Scene, CrossLinksShowForAllOrForTheSelection) {
    const LayoutRequest cone{.layout = "cone"};
    const auto none =
        sceneOf(generate("random", 40), {.layout = cone, .style = {.crossLinks = CrossLinks::None}});
    const auto tracedEdges = [&](const SceneSettings& settings) {
        std::set<EdgeId> edges;
        for (const ProjectedSegment& segment :
             drawListOf(changed(*none, settings), openingView(*none, 1.33)).edgeSegments)
            if (segment.isPickable) edges.insert(segment.edge);
        return edges;
    };
    const EdgeId link = none->tree().crossLinks.front();
    EXPECT_EQ(tracedEdges(none->settings).size(), 0);
    EXPECT_EQ(tracedEdges({.layout = cone, .style = {.crossLinks = CrossLinks::All}}).size(), 41);
    const auto own = tracedEdges({.layout = cone,
                                  .style = {.crossLinks = CrossLinks::Selection},
                                  .selection = none->graph().edges[link].source});
    EXPECT_TRUE(own.contains(link) && own.size() < 6);
}

TEST(Appearance, ColoursAndSizesFollowAttributesAndTheLegendSaysHow) {
    Graph graph = generate("star", 4);
    TextColumn kinds{.codes = {0, 1, 1, TextColumn::missing}};
    for (const char* kind : {"rock", "gas"}) kinds.values.add(kind);
    graph.nodeAttributes = {{"kind", kinds}, {"mass", NumberColumn{1, 2, 5, NAN}}};
    const auto scene =
        sceneOf(graph, {.style = {.colorBy = Measure::named("kind"), .sizeBy = Measure::named("mass")}});
    const Appearance& appearance = *scene->appearance;
    ASSERT_EQ(appearance.legend.entries.size(), 2);
    EXPECT_EQ(appearance.legend.entries[0].name, "gas");
    EXPECT_EQ(appearance.nodeColors[NodeId{2}], appearance.legend.entries[0].color);
    EXPECT_EQ(appearance.nodeColors[NodeId{0}], appearance.legend.entries[1].color);
    EXPECT_EQ(appearance.nodeSizes, (NodeVector<float>{0, 0.25, 1, 0}));
    EXPECT_EQ(appearance.legend.sizeRange.high, "5");
    SceneSettings sizedByText;
    sizedByText.style.sizeBy = Measure::named("kind");
    EXPECT_THROW(changed(*scene, sizedByText), UsageError);
}

TEST(Appearance, BranchesOfABalancedTreeAreTheRootsChildren) {
    const auto scene = sceneOf(generate("balanced-tree", 781));
    EXPECT_TRUE(std::ranges::equal(chooseBranches(*scene->laidOut, 7), scene->tree().children(NodeId{0})));
}

TEST(Transition, MorphsFromOneLayoutToTheOther) {
    const auto from = sceneOf(generate("tree", 60));
    const auto to = changed(*from, {.layout = {.options = {{"orientation", "sideways"}}}});
    Transition transition(to, from, {});
    const NodeId node{59};
    EXPECT_EQ(transition.node(node).ball.centre, from->visible->drawing->positions[node]);
    transition.setProgress(0.5);
    EXPECT_LT(glm::distance(2.0 * transition.node(node).ball.centre,
                            from->visible->drawing->positions[node] + to->visible->drawing->positions[node]),
              1e-9);
}

TEST(Transition, TurningConesKeepEveryEdgesLength) {
    const auto from = sceneOf(generate("tree", 60));
    Transition transition(changed(*from, {.turn = {NodeId{59}, {1, 0, 0}}}), from, {});
    transition.setProgress(0.4);
    const auto& places = from->visible->drawing->positions;
    for (const auto [a, b] : from->graph().edges)
        EXPECT_NEAR(glm::distance(transition.node(a).ball.centre, transition.node(b).ball.centre),
                    glm::distance(places[a], places[b]), 1e-9);
}

TEST(MarkStream, FullDetailDrawsEveryNodeOnceAndABudgetKeepsTheShape) {
    for (const char* layout : {"cone", "hyperbolic"}) {
        for (const char* family : {"tree", "star"}) {
            const auto scene = sceneOf(generate(family, 60'000), {.layout = {.layout = layout}});
            const Camera camera = openingView(*scene, 1.33);
            const DrawList full = drawListOf(scene, camera);
            const DrawList quick = drawListOf(scene, camera, 12'000);
            EXPECT_TRUE(full.projectedNodes.size() == 60'000 || !scene->laidOut->hasFixedPositions());
            EXPECT_LT(quick.cost(), 14'000) << layout << ' ' << family;
            EXPECT_GT(tilesCovered(quick).size(), 0.85 * static_cast<double>(tilesCovered(full).size()))
                << layout << ' ' << family;
        }
    }
}

TEST(MarkStream, ParallelEdgesFanOut) {
    const auto scene = sceneOf(graphOf(2, {{0, 1}, {1, 0}, {0, 1}}), {.layout = {.layout = "spring2d"}});
    std::map<EdgeId, float> bulges;
    for (const ProjectedSegment& segment : drawListOf(scene, openingView(*scene, 1.33)).edgeSegments)
        bulges[segment.edge] += segment.to.pixel.y - 300;
    EXPECT_LT(bulges[EdgeId{0}] * bulges[EdgeId{2}], -1000);
    EXPECT_NEAR(bulges[EdgeId{1}], 0, 1);
}

}  // namespace
}  // namespace orrery::test
