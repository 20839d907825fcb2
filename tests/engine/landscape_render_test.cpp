// Maps of hierarchies on a real Vulkan device.

#include "layouts3d/drawing/regions.hpp"
#include "tests/engine/landscapes.hpp"
#include "tests/engine/rendering.hpp"

namespace orrery::test {
namespace {

const Style withoutText{.labels = false, .legend = false};

TEST_F(Render, ALeafIsATileOfItsWeightThatCanBePickedAndStreetsAreDarker) {
    const auto scene = sceneOfText("id,parent,size\ntop,,\nbig,top,300\nsmall,top,100\n", "files.csv",
                                   {.layout = {.layout = "treemap"}, .style = withoutText});
    const Picture picture = still(scene);
    std::map<std::string_view, int> pixels;
    for (std::uint32_t y = 0; y < size.y; y += 3) {
        for (std::uint32_t x = 0; x < size.x; x += 3) {
            const NodeId node = viewer.pane().pick(glm::vec2(x, y) + 0.5F).node;
            const bool isBright = difference(picture.at(x, y), picture.at(0, 0)) > 50;
            if (isBright) ++pixels[node == noNode ? "none" : scene->graph().id(node)];
        }
    }
    EXPECT_GT(pixels["small"], 500);
    EXPECT_NEAR(1.0 * pixels["big"] / pixels["small"], 3.2, 0.4);
    EXPECT_LT(pixels["none"], 100);
}

TEST_F(Render, TheDevicePaintsTheSameGroundInTheSameColours) {
    DeviceOptions options = validated();
    options.forcesDeviceSums = true;
    Viewer summing(options);
    const auto scene = sceneOf(landsAndTowns(600), {.style = withoutText});
    for (const Camera& camera : {openingView(*scene, 4.0 / 3), viewOfBranch(*scene, "c")}) {
        const Picture wanted = still(scene, camera);
        const Picture picture = takeStill(summing, {Transition(scene), camera, size});
        int unlike = 0;
        for (std::size_t at = 0; at < wanted.pixels.size(); ++at)
            unlike += difference(wanted.pixels[at], picture.pixels[at]) > 16 ? 1 : 0;
        EXPECT_LT(unlike, 600);
        EXPECT_GT(std::ranges::count_if(picture.pixels, isDrawn), 40'000);
    }
    EXPECT_LT(effectOf(scene, &Style::fixedColors), 100);
    EXPECT_GT(effectOf(scene, &Style::fixedColors, viewOfBranch(*scene, "c")), 20'000);
}

TEST_F(Render, TheGroundStandsInForTheNodesThatAQuickFrameLeavesOut) {
    const auto whole = sceneOf(landsAndTowns(4000), {.style = withoutText});
    SceneSettings selected = whole->settings;
    selected.selection = nodeIn(*whole, "c");
    SceneSettings byTown = whole->settings;
    byTown.style.colorBy = Measure::named("town");
    const Camera camera = openingView(*whole, 4.0 / 3);
    for (const auto& scene : {whole, changed(*whole, selected), changed(*whole, byTown)}) {
        const Picture full = still(scene, camera);
        EXPECT_GT(likenessOf(inFlight(scene, camera, 2500), full), 0.8);
        EXPECT_TRUE(viewer.isRough());
    }
}

TEST_F(Render, AGlobeHidesItsFarSide) {
    const auto scene =
        sceneOf(landsAndTowns(600), {.layout = {.options = {{"surface", "globe"}}}, .style = withoutText});
    const Camera camera = openingView(*scene, 4.0 / 3);
    still(scene, camera);
    const std::vector<NodeId> shown = viewer.pane().nodesWithin({{}, size});
    const auto isFarBehind = [&](NodeId node) {
        return glm::dot(glm::normalize(scene->visible->drawing->positions[node]), camera.forward()) > 0.5;
    };
    EXPECT_GT(shown.size(), 4000U);
    EXPECT_LT(3 * std::ranges::count_if(shown, isFarBehind),
              std::ranges::count_if(scene->tree().order, isFarBehind));
}

/// The mean difference between neighbouring pixels that are both drawn.
double grainOf(const Picture& picture) {
    double sum = 0;
    double count = 0;
    for (std::size_t at = 1; at < picture.pixels.size(); ++at) {
        if (!isDrawn(picture.pixels[at - 1]) || !isDrawn(picture.pixels[at])) continue;
        sum += difference(picture.pixels[at - 1], picture.pixels[at]);
        ++count;
    }
    return sum / count;
}

TEST_F(Render, TheGroundStandsInUnderAFilterFoldsAndSizesAndOnASphere) {
    const auto whole = sceneOf(landsAndTowns(4000), {.style = withoutText});
    std::vector<SceneSettings> variants(5, whole->settings);
    variants[0].hiding.filter = ValueFilter{.measure = Measure::named("town"), .word = "n1"};
    variants[1].hiding.folded = {nodeIn(*whole, "a"), nodeIn(*whole, "c/c-town2")};
    variants[2].style.sizeBy = {Measure::Kind::Descendants};
    variants[3].layout.options = {{"surface", "globe"}};
    variants[4].layout.options = {{"surface", "dome"}};
    for (std::size_t at = 0; at < variants.size(); ++at) {
        const auto scene = changed(*whole, variants[at]);
        const Camera camera = openingView(*scene, 4.0 / 3);
        const Picture full = still(scene, camera);
        const Picture quick = inFlight(scene, camera, 3000);
        EXPECT_TRUE(viewer.isRough()) << at;
        EXPECT_GT(likenessOf(quick, full), 0.8) << at;
        EXPECT_LT(grainOf(quick), 1.2 * grainOf(full)) << at;
    }
}

TEST(RegionContents, CountWhatIsOnShowAndTellWhenItLiesInNoRegionOnShow) {
    SceneSettings settings{.layout = {.layout = "landscape"}};
    const auto whole = sceneOf(landsAndTowns(), settings);
    EXPECT_TRUE(whole->regionContents->all.empty());
    settings.hiding.folded = {nodeIn(*whole, "a/a-town1")};
    settings.style.sizeBy = {Measure::Kind::Depth};
    const auto scene = changed(*whole, settings);
    const auto contentOf = [&](std::string_view id) {
        const auto& regions = scene->visible->regions->all;
        return scene->regionContents->all.at(
            std::ranges::find(regions, nodeIn(*scene, id), &SubtreeRegion::node) - regions.begin());
    };
    EXPECT_EQ(contentOf("a").shownCount, 311 - 61);
    EXPECT_EQ(contentOf("b").shownCount, 311);
    EXPECT_FLOAT_EQ(contentOf("b").leafSize, 1);
    EXPECT_FLOAT_EQ(contentOf("a/a-town1").leafSize, 0.5F);
    EXPECT_TRUE(scene->regionContents->holdAllShown);
    settings.hiding.vicinity = Vicinity{nodeIn(*whole, "b/b-town1/src"), 1};
    EXPECT_FALSE(changed(*whole, settings)->regionContents->holdAllShown);
}

}  // namespace
}  // namespace orrery::test
