#include <set>

#include <gtest/gtest.h>

#include "engine/capture/solid_model.hpp"
#include "engine/scene/branches.hpp"
#include "engine/scene/viewpoints.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {
namespace {

using namespace engine;

std::set<std::pair<int, int>> tilesCovered(const Sketch& sketch) {
    std::set<std::pair<int, int>> tiles;
    for (const Spot& spot : sketch.spots) tiles.emplace(spot.place.pixel.x / 20, spot.place.pixel.y / 20);
    return tiles;
}

TEST(Scene, ReusesWhatAChangeDoesNotTouch) {
    const auto first = sceneOf(generate("tree", 100));
    const auto selected = changed(*first, {.selection = NodeId{5}});
    EXPECT_TRUE(selected->pose == first->pose && selected->paint == first->paint);
    EXPECT_EQ(selected->highlight.path.size(), first->tree().depth[NodeId{5}]);
    const auto relaid = changed(*first, {.layout = {.layout = "hyperbolic"}});
    EXPECT_TRUE(relaid->subject != first->subject && relaid->subject->dataset == first->subject->dataset);
}

TEST(Scene, FoldingHidesASubtreeAndMovesNothingElse) {
    const auto open = sceneOf(generate("balanced-tree", 156));
    const auto folded = changed(*open, {.hiding = {.folded = {NodeId{1}}}});
    EXPECT_EQ(folded->pose->shownCount, 156 - 30);
    EXPECT_EQ(sketchOf(folded, openingView(*open, 1.33)).spots.size(), 156 - 30);
    EXPECT_EQ(solidModel(*folded, *folded->pose->drawing).tubes.size(), 155 - 30);
    for (const NodeId node : open->graph().nodes())
        EXPECT_EQ(folded->pose->drawing->positions[node],
                  open->pose->drawing->positions[folded->pose->shownAs(node)]);
}

TEST(Scene, FiltersKeepTheVicinityOrTheMatchesWithTheirAncestors) {
    Graph graph = generate("balanced-tree", 31);
    NumberColumn ages(31, 1);
    ages[30] = 70;
    graph.nodeAttributes.push_back({"age", ages});
    const auto all = sceneOf(graph);
    EXPECT_EQ(changed(*all, {.hiding = {.vicinity = Vicinity{NodeId{1}, 1}}})->pose->shownCount, 7);
    const auto old = changed(*all, {.hiding = {.filter = ValueFilter{Measure::named("age"), 50}}});
    EXPECT_EQ(old->pose->shownCount, 3);
    EXPECT_TRUE(old->pose->shows(NodeId{30}) && old->pose->shows(NodeId{5}) && old->pose->shows(NodeId{0}));
}

TEST(Scene, CrossLinksShowForAllOrForTheSelection) {
    const LayoutRequest cone{.layout = "cone"};
    const auto none =
        sceneOf(generate("random", 40), {.layout = cone, .style = {.crossLinks = CrossLinks::None}});
    const auto tracedEdges = [&](const Recipe& recipe) {
        std::set<EdgeId> edges;
        for (const Trace& trace : sketchOf(changed(*none, recipe), openingView(*none, 1.33)).traces)
            edges.insert(trace.edge);
        return edges;
    };
    const EdgeId link = none->tree().crossLinks.front();
    EXPECT_EQ(tracedEdges(none->recipe).size(), 0);
    EXPECT_EQ(tracedEdges({.layout = cone, .style = {.crossLinks = CrossLinks::All}}).size(), 41);
    const auto own = tracedEdges({.layout = cone,
                                  .style = {.crossLinks = CrossLinks::Selection},
                                  .selection = none->graph().edges[link].source});
    EXPECT_TRUE(own.contains(link) && own.size() < 6);
}

TEST(Paint, ColoursAndSizesFollowAttributesAndTheLegendSaysHow) {
    Graph graph = generate("star", 4);
    TextColumn kinds{.codes = {0, 1, 1, TextColumn::missing}};
    for (const char* kind : {"rock", "gas"}) kinds.values.add(kind);
    graph.nodeAttributes = {{"kind", kinds}, {"mass", NumberColumn{1, 2, 5, NAN}}};
    const auto scene =
        sceneOf(graph, {.style = {.colorBy = Measure::named("kind"), .sizeBy = Measure::named("mass")}});
    const Paint& paint = *scene->paint;
    ASSERT_EQ(paint.legend.entries.size(), 2);
    EXPECT_EQ(paint.legend.entries[0].name, "gas");
    EXPECT_EQ(paint.nodeColors[NodeId{2}], paint.legend.entries[0].color);
    EXPECT_EQ(paint.nodeColors[NodeId{0}], paint.legend.entries[1].color);
    EXPECT_EQ(paint.nodeSizes, (NodeVector<float>{0, 0.25, 1, 0}));
    EXPECT_EQ(paint.legend.sizeRange.high, "5");
    Recipe sizedByText;
    sizedByText.style.sizeBy = Measure::named("kind");
    EXPECT_THROW(changed(*scene, sizedByText), UsageError);
}

TEST(Paint, BranchesOfABalancedTreeAreTheRootsChildren) {
    const Hierarchy tree = findHierarchy(generate("balanced-tree", 781));
    EXPECT_TRUE(std::ranges::equal(chooseBranches(tree, 7), tree.children(NodeId{0})));
}

TEST(Figure, MorphsFromOneLayoutToTheOther) {
    const auto from = sceneOf(generate("tree", 60));
    const auto to = changed(*from, {.layout = {.options = {{"orientation", "sideways"}}}});
    Figure figure(to, from, {});
    const NodeId node{59};
    EXPECT_EQ(figure.node(node).ball.centre, from->pose->drawing->positions[node]);
    figure.setProgress(0.5);
    EXPECT_LT(glm::distance(2.0 * figure.node(node).ball.centre,
                            from->pose->drawing->positions[node] + to->pose->drawing->positions[node]),
              1e-9);
}

TEST(Figure, TurningConesKeepEveryEdgesLength) {
    const auto from = sceneOf(generate("tree", 60));
    Figure figure(changed(*from, {.turn = {NodeId{59}, {1, 0, 0}}}), from, {});
    figure.setProgress(0.4);
    const auto& places = from->pose->drawing->positions;
    for (const auto [a, b] : from->graph().edges)
        EXPECT_NEAR(glm::distance(figure.node(a).ball.centre, figure.node(b).ball.centre),
                    glm::distance(places[a], places[b]), 1e-9);
}

TEST(MarkStream, FullDetailDrawsEveryNodeOnceAndABudgetKeepsTheShape) {
    for (const char* layout : {"cone", "hyperbolic"}) {
        for (const char* family : {"tree", "star"}) {
            const auto scene = sceneOf(generate(family, 60'000), {.layout = {.layout = layout}});
            const Camera camera = openingView(*scene, 1.33);
            const Sketch full = sketchOf(scene, camera);
            const Sketch quick = sketchOf(scene, camera, 12'000);
            EXPECT_TRUE(full.spots.size() == 60'000 || scene->subject->look == Look::Hyperbolic);
            EXPECT_LT(quick.cost(), 14'000) << layout << ' ' << family;
            EXPECT_GT(tilesCovered(quick).size(), 0.85 * static_cast<double>(tilesCovered(full).size()))
                << layout << ' ' << family;
        }
    }
}

TEST(MarkStream, ParallelEdgesFanOut) {
    const auto scene = sceneOf(graphOf(2, {{0, 1}, {1, 0}, {0, 1}}), {.layout = {.layout = "spring2d"}});
    std::map<EdgeId, float> bulges;
    for (const Trace& trace : sketchOf(scene, openingView(*scene, 1.33)).traces)
        bulges[trace.edge] += trace.to.pixel.y - 300;
    EXPECT_LT(bulges[EdgeId{0}] * bulges[EdgeId{2}], -1000);
    EXPECT_NEAR(bulges[EdgeId{1}], 0, 1);
}

}  // namespace
}  // namespace orrery::test
