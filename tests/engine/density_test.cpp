// Summing on the processor, without a device.

#include <gtest/gtest.h>

#include "engine/density/density_rasterizer.hpp"
#include "engine/geometry/cell_selection.hpp"
#include "engine/graphics/density_model.hpp"
#include "engine/graphics/splat_picking.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/core/parallel.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {
namespace {

class Summing : public testing::Test {
protected:
    static constexpr glm::uvec2 sides{240, 180};

    DrawList summed(const Transition& transition, const Camera& camera, std::optional<double> budget = {}) {
        DrawList drawList(Projection(camera, sides), 1);
        drawList.batches = &cache;
        const auto stream = streamOf({transition, camera, sides}, drawList);
        double cutoffSize = 0;
        budget ? stream->drawApproximation(*budget, cutoffSize) : stream->drawMore(1e12);
        return drawList;
    }

    static std::vector<Color> pixelsOf(const DrawList& drawList, PixelArea tile = {{}, sides}) {
        std::vector<Color> pixels(std::size_t{tile.size.x} * tile.size.y);
        const Backdrop backdrop{.tile = tile,
                                .centre = glm::vec2(sides) / 2.0F,
                                .focal = static_cast<float>(drawList.projection().focal()),
                                .isClear = true};
        DensityRasterizer().draw(drawList.density, backdrop, std::as_writable_bytes(std::span(pixels)));
        return pixels;
    }

    static double inkOf(const std::vector<Color>& pixels) {
        double ink = 0;
        for (const Color pixel : pixels) ink += pixel.a / 255.0;
        return ink;
    }

    std::shared_ptr<const Scene> scene = sceneOf(generate("tree", 6000), {.layout = {.layout = "cone"}});
    Camera whole = wholeView(*scene, {.pitch = 0.5}, 4.0 / 3);
    BatchCache cache;
};

TEST(Sampling, KeepsTheExpectedInkOfEveryEdge) {
    constexpr int lots = 2000;
    for (const float opacity : {0.01F, 0.06F, 0.15F, 0.5F}) {
        double ink = 0;
        int kept = 0;
        for (int lot = 0; lot < lots; ++lot) {
            const float sampled =
                model::sampledOpacity(opacity, (static_cast<float>(lot) + 0.5F) / lots, 0.2F);
            ink += sampled / lots;
            kept += sampled > 0 ? 1 : 0;
        }
        EXPECT_NEAR(ink, opacity, 0.002 * opacity);
        EXPECT_NEAR(kept, lots * std::min(10.0 * opacity, 1.0), 1);
    }
}

TEST(Sampling, AnEdgeThatOnlyPassesFades) {
    const auto fade = [](float from, float to) {
        return model::passingFade(model::visibleSpan({from, 0, 1}, {to, 0, 1}, {1, 1}));
    };
    EXPECT_FLOAT_EQ(fade(-0.5F, 0.5F), 1);
    EXPECT_GT(fade(0, 2), 0.6F);
    EXPECT_LT(fade(-4, 4), 0.05F);
}

TEST_F(Summing, TheCellsThatAreTakenWeighAsMuchAsAll) {
    const Transition transition(scene);
    const Projection projection(whole, sides);
    for (const std::size_t most : {1U, 9U, 40U, 10'000U}) {
        CellQueue queue(transition, projection);
        queue.start(*scene);
        std::size_t offered = 0;
        double nodes = 0;
        for (const SelectedCell& cell : selectCells(queue, [&](const auto&) { return offered++ < most; }))
            nodes +=
                cell.nodeWeight * static_cast<double>(cell.entry.detail().nodesOf(cell.entry.cell).size());
        EXPECT_NEAR(nodes, 6000, 0.1) << most;
    }
}

TEST_F(Summing, ThePictureIsTheSameOnOneThreadAndInTiles) {
    const DrawList drawList = summed(Transition(scene), whole);
    const std::vector<Color> pixels = pixelsOf(drawList);
    EXPECT_GT(inkOf(pixels), 2000);
    const ThreadLimit one(1);
    EXPECT_EQ(pixelsOf(drawList), pixels);
    const PixelArea tile{{104, 77}, {61, 35}};
    const std::vector<Color> part = pixelsOf(drawList, tile);
    for (std::uint32_t y = 0; y < tile.size.y; ++y)
        for (std::uint32_t x = 0; x < tile.size.x; ++x)
            ASSERT_NEAR(part[y * tile.size.x + x].a, pixels[(77 + y) * sides.x + 104 + x].a, 2)
                << x << ", " << y;
}

TEST_F(Summing, TheInkOfEdgesThatAreLeftOutBecomesAHaze) {
    const auto star = sceneOf(generate("star", 5000), {.layout = {.layout = "cone"}});
    DrawList drawList = summed(Transition(star), wholeView(*star, {.pitch = 0.2}, 4.0 / 3));
    DensityLayer& layer = drawList.density.layers.front();
    for (SplatRun& run : layer.runs) run.splatCount = 0;
    const std::vector<Color> all = pixelsOf(drawList);
    layer.mostEdgePixels = 2000;
    drawList.density.allowsHaze = true;
    const std::vector<Color> few = pixelsOf(drawList);
    EXPECT_NE(few, all);
    EXPECT_NEAR(inkOf(few), inkOf(all), 0.15 * inkOf(all));
    const auto isInked = [](Color pixel) { return pixel.a > 5; };
    EXPECT_GT(std::ranges::count_if(few, isInked),
              0.9 * static_cast<double>(std::ranges::count_if(all, isInked)));
}

TEST_F(Summing, BatchesOutlastTheCameraAndTheSelectionButNotTheColours) {
    const auto firstBatch = [&](const std::shared_ptr<const Scene>& shown, const Camera& camera) {
        return summed(Transition(shown), camera).density.layers.front().runs.front().batch;
    };
    const auto batch = firstBatch(scene, whole);
    SceneSettings settings = scene->settings;
    settings.selection = NodeId{7};
    EXPECT_EQ(firstBatch(changed(*scene, settings), wholeView(*scene, {.yaw = 1}, 1)), batch);
    settings.style.palette = PaletteName::Soft;
    EXPECT_NE(firstBatch(changed(*scene, settings), whole), batch);
}

TEST_F(Summing, AMorphEndsInThePictureOfItsScene) {
    SceneSettings settings = scene->settings;
    settings.hiding.folded = {scene->tree().largestChild(scene->tree().roots().front())};
    const auto folded = changed(*scene, settings);
    Transition morph(folded, scene, {});
    morph.setProgress(1e-6);
    const double before = inkOf(pixelsOf(summed(Transition(scene), whole)));
    EXPECT_NEAR(inkOf(pixelsOf(summed(morph, whole))), before, 0.2 * before);
    Transition back(scene, folded, {});
    back.setProgress(1 - 1e-6);
    EXPECT_NEAR(inkOf(pixelsOf(summed(back, whole))), before, 0.02 * before);
}

TEST_F(Summing, AnyNodeCanBePickedAndGathered) {
    DrawList drawList = summed(Transition(scene), whole);
    drawList.projectedNodes.clear();
    const NodeId leaf = scene->tree().order.back();
    const Projection& projection = drawList.projection();
    const glm::vec2 pixel = projection.toPixel(projection.toView(scene->visible->drawing->positions[leaf]));
    EXPECT_EQ(nodesWithin(drawList, {{}, sides}).size(), 6000);
    revealSummedMarks(drawList, pixel);
    ASSERT_EQ(drawList.projectedNodes.size(), 1);
    EXPECT_EQ(drawList.projectedNodes.front().node, leaf);
}

TEST_F(Summing, AFlightEndsWithTheRelationsInThePicture) {
    const auto network = sceneOf(generate("random", 60), {.layout = {.layout = "spring"}});
    for (const NodeId node : network->graph().nodes()) {
        const Projection projection(nodeView(*network, node, {}, 4.0 / 3), sides);
        for (const Neighbour& next : network->laidOut->dataset->adjacency()[node]) {
            const glm::dvec3 view = projection.toView(network->visible->drawing->positions[next.node]);
            EXPECT_TRUE((view.z > 0 && Rect{{}, sides}.contains(projection.toPixel(view)))) << indexOf(node);
        }
    }
}

}  // namespace
}  // namespace orrery::test
