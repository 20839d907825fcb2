#include <gmock/gmock.h>

#include "engine/app/match_list.hpp"
#include "engine/scene/framing.hpp"
#include "engine/storage/stored.hpp"
#include "tests/engine/scenes.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

TEST(Searches, EveryMatchLiesAtADotOfItsColour) {
    for (const char* layout : {"cone", "landscape", "tidy", "phylogram", "spring2d"}) {
        const auto scene = sceneOf(generate("tree", 6000),
                                   {.layout = {.layout = layout}, .searches = {{"*7", 0}, {"id=5?3", 1}}});
        const Camera camera = openingView(*scene, 4.0 / 3);
        const DrawList drawList = drawListOf(scene, camera, 1);
        for (const LitSearch& search : scene->searches) {
            for (const NodeId node : flaggedNodes(search.counts->matches)) {
                const glm::vec2 pixel =
                    drawList.projection().toPixel(drawList.projection().toView(ballOf(*scene, node).centre));
                ASSERT_TRUE(std::ranges::any_of(drawList.projectedNodes,
                                                [&](const ProjectedNode& dot) {
                                                    return dot.color == search.color &&
                                                           glm::distance(dot.place.pixel, pixel) <=
                                                               2 * dot.place.radius + 0.5;
                                                }))
                    << layout << " " << indexOf(node);
            }
        }
    }
}

TEST(Searches, AMatchFarOutInTheBallHasADotFromAnyFocus) {
    const auto scene =
        sceneOf(generate("deep-tree", 5000), {.layout = {.layout = "hyperbolic"}, .search = "id=4999"});
    for (const NodeId focus : {NodeId{0}, NodeId{2500}, NodeId{4999}}) {
        const DrawList drawList = drawListOf(scene, nodeView(*scene, focus, {}, 4.0 / 3), 1);
        EXPECT_EQ(drawList.foreground().dots.size() + drawList.foreground().solids.size(), 1)
            << indexOf(focus);
    }
}

TEST(Searches, OneLargeFamilyDoesNotTakeAllTheDotsInTheBall) {
    Graph graph = generate("tree", 40'000);
    for (const EdgeId edge : IdRange<EdgeId>(20'000))
        graph.edges[EdgeId{39'998 - indexOf(edge)}].source = NodeId{0};
    const auto scene = sceneOf(std::move(graph), {.layout = {.layout = "hyperbolic"}, .search = "*"});
    const DrawList drawList = drawListOf(scene, openingView(*scene, 4.0 / 3), 1);
    std::array<int, 2> dots{};
    for (const ProjectedNode& dot : drawList.projectedNodes)
        if (dot.emphasis == Emphasis::InFocus) ++dots.at(scene->tree().depth[dot.node] == 1 ? 0 : 1);
    EXPECT_GT(dots[0], 500);
    EXPECT_GT(dots[1], 500);
}

TEST(Searches, BranchesAndClustersCountTheirMatchesAndAFoldStandsForThem) {
    Progress progress;
    const Document nested = parseDocument("((a1,a2,b)left,(a3,c)right)top;", "tree.nwk", {}, progress);
    const NodeId left = requireNode(nested.graph, "left");
    const auto scene = sceneOf(nested, {.layout = {.clusters = ClusterRequest::named("hierarchy")},
                                        .hiding = {.folded = {left}},
                                        .search = "a?"});
    const LitSearch& search = scene->searches.at(0);
    EXPECT_EQ(search.countBelow(left), 2);
    EXPECT_EQ(search.countBelow(requireNode(nested.graph, "top")), 3);
    EXPECT_EQ(search.counts->inCluster[scene->laidOut->clusters()->clusterOf(requireNode(nested.graph, "b"))],
              2);
    EXPECT_THAT(search.shown->matchesIn(search.shown->cells().front()),
                testing::UnorderedElementsAre(
                    testing::Field(&MatchTree::Match::node, left),
                    testing::Field(&MatchTree::Match::node, requireNode(nested.graph, "a3"))));
}

TEST(Searches, TheListIsCompleteWithThePartsMatchesFirst) {
    const auto scene = sceneOf(generate("tree", 3000), {.part = {.under = "5"}});
    Progress progress;
    const gui::MatchList list = gui::listMatches(
        *scene->laidOut, {.query = "*", .sortBy = "descendants", .mostSorted = 10}, progress);
    EXPECT_EQ(list.nodes.size(), 3000);
    EXPECT_EQ(list.inPart, scene->graph().nodeCount());
    EXPECT_EQ(list.nodes.at(0), NodeId{5});
    EXPECT_EQ(list.nodes.at(list.inPart), NodeId{0});
}

TEST(Searches, APathFollowsTheArrowsButNotInAViewOfVersionOne) {
    const ScratchFolder folder;
    folder.write("net.dot", "digraph { a -> b -> c -> d; a -> hub; d -> hub }");
    for (const auto& [version, steps] : {std::pair("1", 2), std::pair("2", 3)}) {
        Progress progress;
        const std::string text =
            R"({"format": "orrery-view", "source": {"path": "net.dot"}, "camera": {}, "selection": "d", "path_start": "a", "version": )";
        const Stored<View> stored = readView(folder.write("view.json", text + version + "}"), {}, progress);
        EXPECT_EQ(buildScene(stored.content.settings, stored.origin.dataset, progress).highlight.path.size(),
                  steps);
    }
}

}  // namespace
}  // namespace orrery::test
