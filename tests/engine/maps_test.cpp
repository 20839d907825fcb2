// How a map of communities is coloured and explained, and what hulls leave out.

#include <gtest/gtest.h>

#include "engine/app/edits.hpp"
#include "engine/painters/hull_painter.hpp"
#include "engine/scene/cluster_colors.hpp"
#include "engine/scene/framing.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {
namespace {

/// A ring of stars of 20 nodes, each a community, and some nodes without edges.
Graph ringOfStars(std::uint32_t stars, std::uint32_t lone = 0) {
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 0; node < 20 * stars; ++node)
        edges.push_back({NodeId{node}, NodeId{node % 20 == 0 ? (node + 20) % (20 * stars) : node / 20 * 20}});
    return numberedGraph(20 * stars + lone, std::move(edges));
}

TEST(Map, GivesNeighboursOtherColoursAndListsOnlyThoseThatMeanOneCluster) {
    const auto scene = sceneOf(ringOfStars(24, 3), {.layout = {.layout = "communities"}});
    const ClusterTree& tree = *scene->laidOut->clusters();
    const auto& colors = scene->appearance->clusterColors;
    const auto placeOf = [&](ClusterId cluster) {
        return glm::dvec2(scene->laidOut->drawing->positions[tree.centralMember(cluster)]);
    };
    std::vector<ClusterId> clusters(tree.roots().begin(), tree.roots().end());
    ASSERT_GT(clusters.size(),
              clusterHues(paletteOf(PaletteName::Bright, ThemeName::Dark), themeOf(ThemeName::Dark)).size());
    for (const ClusterId cluster : tree.roots()) {
        std::ranges::sort(clusters, {},
                          [&](ClusterId other) { return glm::distance(placeOf(other), placeOf(cluster)); });
        for (const ClusterId near : std::span(clusters).subspan(1, 3))
            EXPECT_NE(colors[near], colors[cluster]);
    }

    const std::vector<Legend::Entry>& entries = scene->legend().entries;
    ASSERT_EQ(entries.size(), 7U);
    for (const Legend::Entry& entry : std::span(entries).first(6))
        for (const ClusterId cluster : clusters)
            EXPECT_EQ(colors[cluster] == entry.color, tree.name(cluster) == entry.name);
    EXPECT_EQ(scene->colorOf(NodeId{481}), entries.back().color);
}

TEST(Map, OpensFromTheFrontAndGoesWithItsClusters) {
    const auto scene = sceneOf(generate("communities", 600));
    EXPECT_EQ(scene->appearance->colorBy.kind, Measure::Kind::Cluster);
    EXPECT_LT(openingView(*scene, 1.6).forward().z, -0.99);

    SceneSettings settings = scene->settings;
    gui::changeClusters(settings, {});
    EXPECT_EQ(changed(*scene, settings)->laidOut->clusters(), nullptr);
    settings.layout.layout = "communities";
    const auto plain = changed(*scene, settings);
    EXPECT_EQ(plain->laidOut->clusters(), nullptr);
    EXPECT_EQ(plain->laidOut->drawing->positions, scene->laidOut->drawing->positions);
}

/// One cluster on a square lattice, 30 nodes wide.
Document latticeInOneCluster(std::uint32_t nodes) {
    Document document{.graph = numberedGraph(nodes, {})};
    document.graph.clusters.names.add("all");
    document.graph.clusters.parent = {noCluster};
    document.graph.clusters.ofNode.assign(nodes, ClusterId{0});
    Drawing& drawing = document.drawing.emplace();
    drawing.radii.assign(nodes, 0.3F);
    for (std::uint32_t row = 0; row < nodes / 30; ++row)
        for (int column = 0; column < 30; ++column) drawing.positions.emplace_back(column, row, 0);
    return document;
}

DrawList hullsOf(const std::shared_ptr<const Scene>& scene) {
    DrawList drawList(Projection(openingView(*scene, 1.33), pictureSize), 1);
    drawHulls(Transition(scene), drawList);
    return drawList;
}

TEST(Hulls, LeaveOutliersOut) {
    Document document = latticeInOneCluster(300);
    Drawing drawing = document.drawing.value_or(Drawing());
    drawing.positions[NodeId{45}] = {70, 5, 0};
    document.drawing = drawing;
    const auto scene = sceneOf(document, {.layout = {.clusters = {.source = ClusterSource::File}}});
    const DrawList drawList = hullsOf(scene);
    ASSERT_EQ(drawList.outlines.size(), 1U);
    for (const NodeId node : scene->graph().nodes()) {
        const ScreenPoint disc = drawList.discOf({drawing.positions[node], 0.3}).value_or(ScreenPoint());
        EXPECT_EQ(drawList.outlines.front().contains(disc.pixel), node != NodeId{45});
    }
}

TEST(Hulls, CostNothingAmongManyNodes) {
    for (const std::uint32_t nodes : {300U, 3300U}) {
        const DrawList drawList = hullsOf(
            sceneOf(latticeInOneCluster(nodes), {.layout = {.clusters = {.source = ClusterSource::File}}}));
        EXPECT_EQ(drawList.outlines.size(), 1U);
        EXPECT_EQ(drawList.cost() > 0, nodes == 300);
    }
}

}  // namespace
}  // namespace orrery::test
