#include <numeric>

#include <gtest/gtest.h>

#include "engine/app/edits.hpp"
#include "engine/capture/solid_model.hpp"
#include "engine/compare/comparison.hpp"
#include "engine/scene/contracted_drawing.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

SceneSettings clustered(const char* layout, std::uint32_t level = 0) {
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
            SceneSettings settings = clustered(layout, 1);
            settings.style.colorBy = Measure::named(measure);
            settings.style.sizeBy = Measure::named("mass");
            const auto scene = sceneOf(graph, settings);
            for (const ClusterId cluster : scene->visible->contraction->closed) {
                const auto inside = scene->laidOut->clusters()->members(cluster);
                std::vector<NodeId> members(inside.begin(), inside.end());
                std::ranges::sort(members);
                // Both attributes rise with the nodes' numbers, so the middle member is the typical one.
                EXPECT_EQ(scene->colorOf(members.front()),
                          scene->appearance->nodeColors[members[members.size() / 2]]);
            }
            EXPECT_EQ(scene->legend().title, measure);
            EXPECT_EQ(scene->legend().notes.size(), 1);
            EXPECT_EQ(scene->legend().sizeRange.title, "") << "no ball is sized by its mass";
        }
    }
}

TEST(ClosedClusters, KeepTheirOwnColoursByDefault) {
    const auto scene = sceneOf(generate("communities", 200), clustered("spring", 1));
    for (const ClusterId cluster : scene->visible->contraction->closed)
        EXPECT_EQ(scene->colorOf(scene->laidOut->clusters()->centralMember(cluster)),
                  scene->appearance->clusterColors[cluster]);
    EXPECT_TRUE(scene->legend().notes.empty());
}

TEST(ClosedClusters, OpenAgainWithTheTimeOfTheWholeLayout) {
    const auto open = sceneOf(generate("communities", 200), clustered("circular"));
    const auto closed = changed(*open, clustered("circular", 1));
    EXPECT_NE(runOf(*closed).seconds, runOf(*open).seconds);
    EXPECT_EQ(runOf(*changed(*closed, open->settings)).seconds, runOf(*open).seconds);
}

class ClosingInPlace : public testing::TestWithParam<const char*> {};

TEST_P(ClosingInPlace, MovesNothingElseAddsUpAndIsUndoneExactly) {
    const auto open = sceneOf(generate("communities", 200), clustered(GetParam()));
    const ClusterTree& tree = *open->laidOut->clusters();
    Random random(3);
    SceneSettings settings = open->settings;
    settings.style.crossLinks = CrossLinks::All;
    for (int round = 0; round < 8; ++round) {
        settings.clusters.toggle(tree, ClusterId{random.below(tree.size())});
        const auto scene = changed(*open, settings);
        const VisibleGeometry& visible = *scene->visible;
        ASSERT_EQ(scene->laidOut, open->laidOut);
        for (const NodeId node : open->graph().nodes())
            ASSERT_TRUE(visible.closedAt(node) != noCluster ||
                        visible.drawing->positions[node] == open->visible->drawing->positions[node]);
        const auto outside = std::ranges::count_if(open->graph().edges, [&](Edge edge) {
            return visible.shownAs(edge.source) != visible.shownAs(edge.target);
        });
        const auto shown = edgesOnShow(*scene->laidOut, visible);
        EXPECT_EQ(std::accumulate(shown.begin(), shown.end(), 0,
                                  [&](int sum, EdgeId edge) { return sum + visible.countOf(edge); }),
                  outside);
        EXPECT_EQ(drawListOf(scene, openingView(*open, 1.33)).projectedNodes.size(), visible.shownCount);

        const auto reopened = changed(*scene, open->settings);
        EXPECT_EQ(reopened->visible->drawing->positions, open->visible->drawing->positions);
        EXPECT_EQ(reopened->visible->drawing->radii, open->visible->drawing->radii);
    }
}

INSTANTIATE_TEST_SUITE_P(Clusters, ClosingInPlace,
                         testing::Values("spring", "stress2d", "cone", "radial", "cluster-levels"));

TEST(Clusters, EveryLayoutDrawsTheClosedGraphAndMorphsOpen) {
    for (const LayoutInfo& layout : layouts()) {
        SCOPED_TRACE(layout.name);
        const auto closed = sceneOf(generate("chain", 24), clustered(std::string(layout.name).c_str(), 1));
        const ClusterTree& tree = *closed->laidOut->clusters();
        EXPECT_EQ(closed->visible->shownCount, tree.roots().size());
        EXPECT_EQ(solidModel(*closed, *closed->visible->drawing).names[0],
                  closed->labelOf(closed->visible->shownAs(NodeId{0})));
        const ContractedDrawing contracted(*closed, *closed->visible->placed);
        EXPECT_EQ(contracted.drawing().positions.size(), tree.roots().size());

        SceneSettings settings = closed->settings;
        settings.clusters.reveal(tree, tree.clusterOf(NodeId{0}));
        const auto opened = changed(*closed, settings);
        EXPECT_EQ(opened->visible->closedAt(NodeId{0}), noCluster);
        const Transition transition(opened, closed, {});
        EXPECT_EQ(transition.node(NodeId{0}).ball.centre,
                  closed->visible->drawing->positions[closed->visible->shownAs(NodeId{0})]);
    }
}

TEST(Clusters, WeaveDrawsAGraphPastItsLimitOnceItIsClosed) {
    SceneSettings settings = clustered("weave", 1);
    settings.layout.clusters = {.source = ClusterSource::Kway, .parts = 8};
    settings.layout.options = {{"effort", 0.02}};
    const auto scene = sceneOf(generate("grid", 6400), settings);
    const ContractedDrawing contracted(*scene, *scene->visible->placed);
    EXPECT_EQ(scene->visible->shownCount, 8);
    EXPECT_FALSE(findOrthogonalFault(contracted.graph(), contracted.drawing()));
    settings.clusters.level = 0;
    EXPECT_THROW(changed(*scene, settings), Error);
}

TEST(Clusters, HideIsolateAndKeepTheirHullsAroundTheirMembers) {
    const auto open = sceneOf(generate("communities", 300), clustered("spring"));
    const ClusterTree& tree = *open->laidOut->clusters();
    const ClusterId first = tree.roots().front();
    SceneSettings settings = open->settings;
    settings.clusters.hidden = {keyOf(tree, first)};
    EXPECT_EQ(changed(*open, settings)->visible->shownCount, 300 - tree.members(first).size());
    settings.clusters = {.isolated = keyOf(tree, first)};
    EXPECT_EQ(changed(*open, settings)->visible->shownCount, tree.members(first).size());

    const DrawList drawList = drawListOf(open, openingView(*open, 1.33));
    ASSERT_GE(drawList.outlines.size(), tree.roots().size());
    for (const HullOutline& hull : drawList.outlines)
        for (const ProjectedNode& projected : drawList.projectedNodes)
            EXPECT_TRUE(!tree.contains(hull.cluster, projected.node) || hull.contains(projected.place.pixel));
}

TEST(Clusters, TheSelectionBecomesOneWithoutAnotherLayout) {
    const auto scene =
        sceneOf(generate("grid", 36),
                {.layout = {.layout = "stress"}, .selection = NodeId{7}, .marked = {NodeId{1}, NodeId{2}}});
    SceneSettings settings = scene->settings;
    groupSelection(settings, *scene);
    const auto grouped = changed(*scene, settings);
    EXPECT_EQ(grouped->laidOut->drawing, scene->laidOut->drawing);
    toggleClusterAt(settings, *grouped, NodeId{7});
    EXPECT_EQ(changed(*grouped, settings)->visible->shownCount, 34);
}

TEST(Clusters, BundlingBendsOnlyEdgesBetweenThem) {
    SceneSettings settings = clustered("spring2d");
    settings.style.bundling = 0.85;
    const auto scene = sceneOf(generate("communities", 200), settings);
    const ClusterTree& tree = *scene->laidOut->clusters();
    for (const EdgeId edge : scene->graph().edges.ids()) {
        const auto [source, target] = scene->graph().edges[edge];
        EXPECT_TRUE(tree.clusterOf(source) != tree.clusterOf(target) ||
                    scene->visible->drawing->bends[edge].empty());
    }
    EXPECT_FALSE(scene->visible->drawing->bends.points.empty());
}

}  // namespace
}  // namespace orrery::test
