#include <numeric>

#include <gtest/gtest.h>

#include "engine/app/edits.hpp"
#include "engine/capture/solid_model.hpp"
#include "engine/compare/comparison.hpp"
#include "engine/scene/viewpoints.hpp"
#include "engine/scene/visible.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

Recipe clustered(const char* layout, std::uint32_t level = 0) {
    return {.layout = {.layout = layout, .clusters = {.source = ClusterSource::Leiden}}, .clusters = {level}};
}

TEST(ClosedClusters, HaveColoursThatTheLegendExplains) {
    Graph graph = generate("communities", 200);
    TextColumn sides;
    NumberColumn masses;
    for (const char* side : {"left", "right"}) sides.values.add(side);
    for (const NodeId node : graph.nodes()) {
        sides.codes.push_back(indexOf(node) < 120 ? 0 : 1);
        masses.push_back(indexOf(node));
    }
    graph.nodeAttributes = {{"side", sides}, {"mass", masses}};
    for (const char* layout : {"spring", "circular"}) {
        for (const char* measure : {"side", "mass"}) {
            Recipe recipe = clustered(layout, 1);
            recipe.style.colorBy = Measure::named(measure);
            recipe.style.sizeBy = Measure::named("mass");
            const auto scene = sceneOf(graph, recipe);
            for (const ClusterId cluster : scene->pose->contraction->closed) {
                const auto inside = scene->subject->clusters()->members(cluster);
                std::vector<NodeId> members(inside.begin(), inside.end());
                std::ranges::sort(members);
                // Both attributes rise with the nodes' numbers, so the middle member is the typical one.
                EXPECT_EQ(scene->colorOf(members.front()),
                          scene->paint->nodeColors[members[members.size() / 2]]);
            }
            EXPECT_EQ(scene->legend().title, measure);
            EXPECT_EQ(scene->legend().notes.size(), 1);
            EXPECT_EQ(scene->legend().sizeRange.title, "") << "no ball is sized by its mass";
        }
    }
}

TEST(ClosedClusters, KeepTheirOwnColoursByDefault) {
    const auto scene = sceneOf(generate("communities", 200), clustered("spring", 1));
    for (const ClusterId cluster : scene->pose->contraction->closed)
        EXPECT_EQ(scene->colorOf(scene->subject->clusters()->centralMember(cluster)),
                  scene->paint->clusterColors[cluster]);
    EXPECT_TRUE(scene->legend().notes.empty());
}

TEST(ClosedClusters, OpenAgainWithTheTimeOfTheWholeLayout) {
    const auto open = sceneOf(generate("communities", 200), clustered("circular"));
    const auto closed = changed(*open, clustered("circular", 1));
    EXPECT_NE(runOf(*closed).seconds, runOf(*open).seconds);
    EXPECT_EQ(runOf(*changed(*closed, open->recipe)).seconds, runOf(*open).seconds);
}

class ClosingInPlace : public testing::TestWithParam<const char*> {};

TEST_P(ClosingInPlace, MovesNothingElseAddsUpAndIsUndoneExactly) {
    const auto open = sceneOf(generate("communities", 200), clustered(GetParam()));
    const ClusterTree& tree = *open->subject->clusters();
    Random random(3);
    Recipe recipe = open->recipe;
    recipe.style.crossLinks = CrossLinks::All;
    for (int round = 0; round < 8; ++round) {
        recipe.clusters.toggle(tree, ClusterId{random.below(tree.size())});
        const auto scene = changed(*open, recipe);
        const Pose& pose = *scene->pose;
        ASSERT_EQ(scene->subject, open->subject);
        for (const NodeId node : open->graph().nodes())
            ASSERT_TRUE(pose.closedAt(node) != noCluster ||
                        pose.drawing->positions[node] == open->pose->drawing->positions[node]);
        const auto outside = std::ranges::count_if(open->graph().edges, [&](Edge edge) {
            return pose.shownAs(edge.source) != pose.shownAs(edge.target);
        });
        const auto shown = edgesOnShow(*scene->subject, pose);
        EXPECT_EQ(std::accumulate(shown.begin(), shown.end(), 0,
                                  [&](int sum, EdgeId edge) { return sum + pose.countOf(edge); }),
                  outside);
        EXPECT_EQ(sketchOf(scene, openingView(*open, 1.33)).spots.size(), pose.shownCount);

        const auto reopened = changed(*scene, open->recipe);
        EXPECT_EQ(reopened->pose->drawing->positions, open->pose->drawing->positions);
        EXPECT_EQ(reopened->pose->drawing->radii, open->pose->drawing->radii);
    }
}

INSTANTIATE_TEST_SUITE_P(Clusters, ClosingInPlace,
                         testing::Values("spring", "stress2d", "cone", "radial", "cluster-levels"));

TEST(Clusters, EveryLayoutDrawsTheClosedGraphAndMorphsOpen) {
    for (const LayoutInfo& layout : layouts()) {
        SCOPED_TRACE(layout.name);
        const auto closed = sceneOf(generate("chain", 24), clustered(std::string(layout.name).c_str(), 1));
        const ClusterTree& tree = *closed->subject->clusters();
        EXPECT_EQ(closed->pose->shownCount, tree.roots().size());
        EXPECT_EQ(solidModel(*closed, *closed->pose->drawing).names[0],
                  closed->labelOf(closed->pose->shownAs(NodeId{0})));
        const VisibleDrawing visible(*closed, *closed->pose->placed);
        EXPECT_EQ(visible.drawing().positions.size(), tree.roots().size());

        Recipe recipe = closed->recipe;
        recipe.clusters.reveal(tree, tree.clusterOf(NodeId{0}));
        const auto opened = changed(*closed, recipe);
        EXPECT_EQ(opened->pose->closedAt(NodeId{0}), noCluster);
        const Figure figure(opened, closed, {});
        EXPECT_EQ(figure.node(NodeId{0}).ball.centre,
                  closed->pose->drawing->positions[closed->pose->shownAs(NodeId{0})]);
    }
}

TEST(Clusters, WeaveDrawsAGraphPastItsLimitOnceItIsClosed) {
    Recipe recipe = clustered("weave", 1);
    recipe.layout.clusters = {.source = ClusterSource::Kway, .parts = 8};
    recipe.layout.options = {{"effort", 0.02}};
    const auto scene = sceneOf(generate("grid", 6400), recipe);
    const VisibleDrawing visible(*scene, *scene->pose->placed);
    EXPECT_EQ(scene->pose->shownCount, 8);
    EXPECT_FALSE(findOrthogonalFault(visible.graph(), visible.drawing()));
    recipe.clusters.level = 0;
    EXPECT_THROW(changed(*scene, recipe), Error);
}

TEST(Clusters, HideIsolateAndKeepTheirHullsAroundTheirMembers) {
    const auto open = sceneOf(generate("communities", 300), clustered("spring"));
    const ClusterTree& tree = *open->subject->clusters();
    const ClusterId first = tree.roots().front();
    Recipe recipe = open->recipe;
    recipe.clusters.hidden = {keyOf(tree, first)};
    EXPECT_EQ(changed(*open, recipe)->pose->shownCount, 300 - tree.members(first).size());
    recipe.clusters = {.isolated = keyOf(tree, first)};
    EXPECT_EQ(changed(*open, recipe)->pose->shownCount, tree.members(first).size());

    const Sketch sketch = sketchOf(open, openingView(*open, 1.33));
    ASSERT_GE(sketch.outlines.size(), tree.roots().size());
    for (const HullOutline& hull : sketch.outlines)
        for (const Spot& spot : sketch.spots)
            EXPECT_TRUE(!tree.contains(hull.cluster, spot.node) || hull.contains(spot.place.pixel));
}

TEST(Clusters, TheSelectionBecomesOneWithoutAnotherLayout) {
    const auto scene =
        sceneOf(generate("grid", 36),
                {.layout = {.layout = "stress"}, .selection = NodeId{7}, .marked = {NodeId{1}, NodeId{2}}});
    Recipe recipe = scene->recipe;
    groupSelection(recipe, *scene);
    const auto grouped = changed(*scene, recipe);
    EXPECT_EQ(grouped->subject->drawing, scene->subject->drawing);
    toggleClusterAt(recipe, *grouped, NodeId{7});
    EXPECT_EQ(changed(*grouped, recipe)->pose->shownCount, 34);
}

TEST(Clusters, BundlingBendsOnlyEdgesBetweenThem) {
    Recipe recipe = clustered("spring2d");
    recipe.style.bundling = 0.85;
    const auto scene = sceneOf(generate("communities", 200), recipe);
    const ClusterTree& tree = *scene->subject->clusters();
    for (const EdgeId edge : scene->graph().edges.ids()) {
        const auto [source, target] = scene->graph().edges[edge];
        EXPECT_TRUE(tree.clusterOf(source) != tree.clusterOf(target) ||
                    scene->pose->drawing->bends[edge].empty());
    }
    EXPECT_FALSE(scene->pose->drawing->bends.points.empty());
}

}  // namespace
}  // namespace orrery::test
