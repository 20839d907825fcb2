// Colours, names and the place line, which follow the view through a large tree.

#include <gmock/gmock.h>

#include "engine/capture/svg.hpp"
#include "engine/render/place_line.hpp"
#include "engine/render/view_tracker.hpp"
#include "engine/scene/theme.hpp"
#include "tests/engine/landscapes.hpp"
#include "tests/engine/phylogenies.hpp"

namespace orrery::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

std::vector<std::string> legendNamesIn(const ViewContext& context) {
    std::vector<std::string> names;
    for (const LegendEntry& entry : context.scheme->entries) names.push_back(entry.name);
    return names;
}

ViewContext contextOf(const std::shared_ptr<const Scene>& scene, const Camera& camera) {
    return ViewTracker().look({Transition(scene), camera, pictureSize});
}

TEST(ColorTable, InnerRangesWinAndTwoTablesBlend) {
    const ColorTable nested({{4, 6, rgb(0x0000c8)}, {2, 9, rgb(0xc80000)}}, rgb(0));
    for (const auto& [key, hex] :
         {std::pair(1U, 0U), {2, 0xc80000}, {4, 0xc8}, {5, 0xc8}, {6, 0xc80000}, {9, 0}})
        EXPECT_EQ(nested.at(key), rgb(hex)) << key;
    const ColorTable halfway(nested, ColorTable({{5, 20, rgb(0x00c800)}}, rgb(0)), 0.5);
    EXPECT_EQ(halfway.at(4), rgb(0x000064));
    EXPECT_EQ(halfway.at(5), rgb(0x006464));
    EXPECT_EQ(halfway.at(19), rgb(0x006400));
}

TEST(ViewFollowing, ColoursAreSpreadOverTheBranchInViewInEveryLayout) {
    for (const char* layout : {"landscape", "treemap", "cone", "tidy", "hyperbolic"}) {
        const auto scene = sceneOf(landsAndTowns(), {.layout = {.layout = layout}});
        const ViewContext afar = contextOf(scene, openingView(*scene, 4.0 / 3));
        EXPECT_EQ(afar.place, nodeIn(*scene, "world")) << layout;
        EXPECT_THAT(legendNamesIn(afar), Contains("c-land")) << layout;
        const ViewContext near = contextOf(scene, viewOfBranch(*scene, "c"));
        EXPECT_EQ(near.place, nodeIn(*scene, "c")) << layout;
        EXPECT_THAT(legendNamesIn(near),
                    testing::UnorderedElementsAre("c-town0", "c-town1", "c-town2", "c-town3", "c-town4"))
            << layout;
        for (const LegendEntry& entry : near.scheme->entries)
            EXPECT_EQ(scene->colorOf(nodeIn(*scene, "c/" + entry.name + "/src/7"), near.colors.get()),
                      entry.color);
        // One town keeps the hue of its land.
        EXPECT_EQ(near.scheme->entries.front().color, scene->colorOf(nodeIn(*scene, "c"))) << layout;
    }
}

TEST(ViewFollowing, AViewOfABorderHasTheColoursOfWhatIsInIt) {
    const auto scene = sceneOf(generate("balanced-tree", 19'531), {.layout = {.layout = "treemap"}});
    Camera camera = openingView(*scene, 4.0 / 3);
    camera.distance /= 7;
    for (std::uint32_t leaf = 4000; leaf < 19'531; leaf += 777) {
        camera.target = scene->visible->drawing->positions[NodeId{leaf}];
        const ViewContext context = contextOf(scene, camera);
        std::set<std::string> seen;
        for (const ProjectedNode& projected : drawListOf(scene, camera).projectedNodes)
            if (Rect{{}, pictureSize}.contains(projected.place.pixel))
                for (const NodeId node : scene->tree().pathTo(projected.node))
                    seen.emplace(scene->graph().label(node));
        const auto isSeen = [&](const std::string& name) { return seen.contains(name); };
        EXPECT_GE(std::ranges::count_if(legendNamesIn(context), isSeen), 3)
            << leaf << testing::PrintToString(legendNamesIn(context));
    }
}

TEST(ViewFollowing, SubBranchesHaveShadesAndTheSelectionHasThePalette) {
    const auto scene = sceneOf(landsAndTowns(), {.layout = {.layout = "landscape"}});
    EXPECT_NE(scene->colorOf(nodeIn(*scene, "a/a-town0")), scene->colorOf(nodeIn(*scene, "a/a-town1")));
    SceneSettings settings = scene->settings;
    settings.selection = nodeIn(*scene, "e");
    const Camera afar = openingView(*scene, 4.0 / 3);
    EXPECT_THAT(legendNamesIn(contextOf(changed(*scene, settings), afar)), Contains("e-town2"));
    settings.style.fixedColors = true;
    EXPECT_EQ(contextOf(changed(*scene, settings), afar).colors, nullptr);
}

TEST(ViewFollowing, ColoursFadeInSmallStepsAndEndAsAStillHasThem) {
    const auto scene = sceneOf(landsAndTowns(), {.layout = {.layout = "landscape"}});
    const Transition transition(scene);
    const NodeId house = nodeIn(*scene, "c/c-town4/src/0");
    ViewTracker tracker;
    Color last = scene->colorOf(
        house, tracker.look({transition, openingView(*scene, 4.0 / 3), pictureSize}).colors.get());
    const Camera near = viewOfBranch(*scene, "c");
    int frames = 0;
    do {
        const Color color = scene->colorOf(house, tracker.look({transition, near, pictureSize}).colors.get());
        EXPECT_LE(
            std::max({std::abs(color.r - last.r), std::abs(color.g - last.g), std::abs(color.b - last.b)}),
            20);
        last = color;
        tracker.advance(1.0 / 30);
    } while (tracker.isChanging() && ++frames < 100);
    EXPECT_NEAR(frames, 21, 2);
    EXPECT_EQ(last, scene->colorOf(house, contextOf(scene, near).colors.get()));
}

TEST(ViewFollowing, TheValuesOfACategoryThatAreInViewDiffer) {
    const auto scene = sceneOf(
        landsAndTowns(), {.layout = {.layout = "treemap"}, .style = {.colorBy = Measure::named("town")}});
    const ViewContext near = contextOf(scene, viewOfBranch(*scene, "e"));
    std::set<std::uint32_t> colors{themeOf(ThemeName::Dark).neutral.packed()};
    for (int town = 0; town < 5; ++town) {
        EXPECT_THAT(legendNamesIn(near), Contains(fmt::format("e-town{}", town)));
        colors.insert(
            scene->colorOf(nodeIn(*scene, fmt::format("e/e-town{}", town)), near.colors.get()).packed());
    }
    EXPECT_EQ(colors.size(), 6U);
}

TEST(ViewFollowing, RegionsHaveTellingNamesThatGrowWithThem) {
    const auto scene =
        sceneOf(landsAndTowns(), {.layout = {.layout = "treemap"}, .style = {.legend = false}});
    Annotated picture(scene);
    picture.drawOpeningView();
    for (const char land : std::string_view("abcde"))
        EXPECT_EQ(picture.count(fmt::format("{}-land", land)), 1);
    EXPECT_EQ(picture.count("src"), 0);
    const auto heightOf = [](const PlacedLabel& label) { return label.rect.high.y - label.rect.low.y; };
    const PlacedLabel* land = picture.annotator.labels().find(LabelId::ofRegion(nodeIn(*scene, "a")));
    ASSERT_NE(land, nullptr);
    int towns = 0;
    for (const PlacedLabel& label : picture.labels()) {
        if (label.id.region() == noNode || scene->tree().depth[label.id.region()] != 2) continue;
        EXPECT_LT(heightOf(label), heightOf(*land));
        ++towns;
    }
    EXPECT_GT(towns, 12);
    EXPECT_EQ(scene->appearance->branchNames.fullNameOf(*scene->laidOut, nodeIn(*scene, "b/b-town1/src")),
              "src in b-town1");
}

TEST(ViewFollowing, APictureSaysWhereItIsAndAVectorFileHasTheRegions) {
    const auto scene = sceneOf(landsAndTowns(), {.layout = {.layout = "landscape"}});
    EXPECT_THAT(lineageOf(*scene, nodeIn(*scene, "b/b-town1/src")),
                testing::ElementsAre("world", "b-land", "b-town1", "src"));
    const std::string svg = drawSvg({Transition(scene), viewOfBranch(*scene, "b"), pictureSize}, {}).text;
    EXPECT_THAT(svg, HasSubstr(">world  ›</text>"));
    EXPECT_THAT(svg, HasSubstr(">311 nodes</text>"));
    EXPECT_THAT(svg, HasSubstr("<g id=\"regions\">\n<path"));
    const auto small = sceneOf(landsAndTowns(3), {.layout = {.layout = "landscape"}});
    EXPECT_THAT(drawSvg({Transition(small), openingView(*small, 4.0 / 3), pictureSize}, {}).text,
                Not(HasSubstr(" nodes</text>")));
}

TEST(ViewFollowing, AViewFromAStreetIsOneOfTheLandBesideItAndZoomingKeepsThatInView) {
    const auto scene = sceneOf(landsAndTowns(), {.layout = {.layout = "treemap"}});
    const auto& positions = scene->visible->drawing->positions;
    const std::vector<NodeId> land = scene->tree().subtree(nodeIn(*scene, "c"));
    const NodeId outermost =
        std::ranges::max(land, {}, [&](NodeId node) { return glm::length(positions[node]); });
    Camera camera = openingView(*scene, 4.0 / 3);
    camera.target = positions[outermost] + 2.0 * glm::normalize(positions[outermost]);
    camera.distance /= 4;
    EXPECT_THAT(scene->tree().pathTo(contextOf(scene, camera).place), Contains(nodeIn(*scene, "c")));

    const Transition transition(scene);
    const DrawList drawList = drawListOf(scene, camera);
    const Gestures gestures{.cursor = glm::dvec2(pictureSize) / 2.0, .wheel = 1};
    const NavigationStep step{
        transition, drawList.projectedNodes, drawList.projection(), gestures, Navigation::Orbit, {}, 0.02,
        4.0 / 3};
    EXPECT_GT(scene->geometry().aimZoom(camera, step).nearest, 1.5);
}

TEST(ViewFollowing, BranchesWithoutNamesAreCalledAfterLeavesOfTheirOwnAndSmallOnesNotAtAll) {
    const auto scene = sceneOfText(randomNewick(90), "tree.nwk", {.layout = {.layout = "treemap"}});
    EXPECT_TRUE(scene->legend().entries.empty()) << "the picture names those leaves itself";
    std::string ladder = randomNewick(32);
    ladder.pop_back();
    for (int tip = 0; tip < 20; ++tip) ladder = fmt::format("({},rung_{})", ladder, tip);
    for (const std::string& newick : {randomNewick(900), fmt::format("((a,b,c,d)Named,{});", ladder)}) {
        std::set<std::string> names;
        for (const LegendEntry& entry : sceneOfText(newick, "tree.nwk")->legend().entries) {
            EXPECT_TRUE(names.insert(entry.name).second);
            EXPECT_THAT(entry.name, testing::AnyOf(testing::StartsWith("around "), "other", "Named"));
        }
        EXPECT_GT(names.size(), 2);
    }
    Annotated picture(scene);
    picture.drawOpeningView();
    for (const PlacedLabel& label : picture.labels()) EXPECT_EQ(label.id.region(), noNode);
    EXPECT_THAT(lineageOf(*scene, NodeId{0}), testing::ElementsAre(scene->laidOut->dataset->title));
}

TEST(MapFraming, TakesInTheWholeOfLargeTiles) {
    std::string table = "id,parent,size\ntop,,\n";
    for (int file = 0; file < 200; ++file) table += fmt::format("f{},top,{}\n", file, file < 5 ? 9000 : 1);
    const auto scene = sceneOfText(table, "files.csv", {.layout = {.layout = "treemap"}});
    const Camera whole = openingView(*scene, 4.0 / 3);
    const NodeId large = nodeIn(*scene, "f0");
    for (const auto& [camera, node] :
         {std::pair(whole, NodeId{0}), std::pair(nodeView(*scene, large, whole, 4.0 / 3), large)}) {
        const DrawList drawList = drawListOf(scene, camera);
        const auto patch = std::ranges::find(drawList.density.ground.patches, node, &GroundPatch::node);
        ASSERT_NE(patch, drawList.density.ground.patches.end());
        for (const glm::vec2 corner : {patch->bounds.low, patch->bounds.high})
            EXPECT_TRUE((Rect{{}, pictureSize}.contains(corner)));
    }
}

TEST(ViewFollowing, TheSelectionShowsAllItsParents) {
    Document document = landsAndTowns();
    const auto tree = sceneOf(document);
    const NodeId house = nodeIn(*tree, "a/a-town0/src/0");
    const NodeId otherParent = nodeIn(*tree, "e/e-town4/src");
    document.graph.declaredTree = tree->tree().declared();
    document.graph.edges.push_back({otherParent, house});
    const auto scene = sceneOf(std::move(document), {.layout = {.layout = "landscape"}, .selection = house});
    const DrawList drawList =
        drawListOf(scene, nodeView(*scene, house, openingView(*scene, 4.0 / 3), 4.0 / 3));
    for (const NodeId parent : {scene->tree().parent[house], otherParent}) {
        const auto found = std::ranges::find(drawList.projectedNodes, parent, &ProjectedNode::node);
        ASSERT_NE(found, drawList.projectedNodes.end());
        EXPECT_EQ(found->emphasis, Emphasis::InFocus);
        EXPECT_TRUE((Rect{{}, pictureSize}.contains(found->place.pixel)));
    }
}

TEST(ViewFollowing, ARecededRegionsNameKeepsOffLargeNodes) {
    LabelCandidate region{.points = {{0, 0}, {200, 0}, {200, 200}, {0, 200}}};
    const Rect name{{80, 90}, {120, 110}};
    const Obstruction sphere{.nodes = 1, .isMisleading = true};
    EXPECT_FALSE(underRegionName(region, name, sphere).isMisleading);
    region.priority = LabelPriority::Receded;
    EXPECT_TRUE(underRegionName(region, name, sphere).isMisleading);
    EXPECT_FALSE(underRegionName(region, name, {.nodes = 3}).isMisleading);
}

}  // namespace
}  // namespace orrery::test
