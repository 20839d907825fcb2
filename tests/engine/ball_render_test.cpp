// Sums in the hyperbolic ball and in large grids, on a real Vulkan device.

#include <set>

#include "engine/geometry/hyperbolic_geometry.hpp"
#include "engine/scene/sibling_order.hpp"
#include "layouts3d/core/parallel.hpp"
#include "tests/engine/rendering.hpp"

namespace orrery::test {
namespace {

class SummedBall : public Render {
protected:
    static std::shared_ptr<const Scene> ballOf(const char* family, Style style = bare,
                                               const char* method = "weighted") {
        return sceneOf(
            generate(family, 60'000),
            {.layout = {.layout = "hyperbolic", .options = {{"method", method}}}, .style = std::move(style)});
    }

    /// How far each block of 10 pixels is from the background, on average.
    static std::vector<double> blocksOf(const Picture& picture) {
        std::vector<double> blocks(size.x * size.y / 100);
        for (std::uint32_t y = 0; y < size.y; ++y)
            for (std::uint32_t x = 0; x < size.x; ++x)
                blocks[y / 10 * (size.x / 10) + x / 10] +=
                    difference(picture.at(x, y), picture.at(0, 0)) / 100.0;
        return blocks;
    }
};

TEST_F(SummedBall, TheOpeningViewIsFullOfShadedMass) {
    for (const auto& [theme, model] :
         {std::pair(ThemeName::Dark, BallModel::Klein), std::pair(ThemeName::Light, BallModel::Poincare)}) {
        Style style = bare;
        style.theme = theme;
        style.ball = model;
        const std::vector<double> blocks = blocksOf(still(ballOf("tree", style)));
        // The ball covers 620 blocks.
        EXPECT_GT(std::ranges::count_if(blocks, [](double level) { return level > 20; }), 400);
        std::set<long> levels;
        for (const double level : blocks) levels.insert(std::lround(level / 8));
        EXPECT_GT(levels.size(), 10);
    }
}

TEST_F(SummedBall, AFewSamplesLookLikeTheWhole) {
    for (const auto& scene : {ballOf("tree"), ballOf("star"), ballOf("star", bare, "h3")}) {
        const Camera camera = openingView(*scene, 4.0 / 3);
        EXPECT_GT(likenessOf(inFlight(scene, camera, 3500), still(scene, camera)), 0.8);
    }
}

TEST_F(SummedBall, ThePictureDependsOnNeitherTheAnchorNorTheThreads) {
    const auto scene = ballOf("tree");
    const NodeId leaf = scene->tree().order.back();
    const NodeId parent = scene->tree().parent[leaf];
    Camera camera = nodeView(*scene, parent, {}, 4.0 / 3);
    const Picture before = still(scene, camera);
    {
        const ThreadLimit one(1);
        EXPECT_EQ(still(scene, camera).pixels, before.pixels);
    }
    camera.vantage = {leaf, camera.vantage.anchorToBall * h3Of(*scene).fromNeighbour(parent, leaf)};
    EXPECT_GT(likenessOf(still(scene, camera), before), 0.97);
}

TEST_F(SummedBall, ASmallMotionChangesThePictureLittle) {
    const auto scene = ballOf("tree");
    Camera camera = openingView(*scene, 4.0 / 3);
    const Picture before = still(scene, camera);
    camera.vantage.anchorToBall *= translationTo(pointAt({0, 0, 1}, 5e-5));
    const Picture after = still(scene, camera);
    EXPECT_NE(after.pixels, before.pixels);
    EXPECT_LT(changedPixels(after, before), 30);
}

TEST_F(SummedBall, TheSelectionsSubtreeStandsOutAndAFoldedOneIsGone) {
    const auto scene = ballOf("balanced-tree");
    const Camera camera = openingView(*scene, 4.0 / 3);
    const auto brightBlocks = [&](const SceneSettings& settings) {
        return static_cast<double>(std::ranges::count_if(blocksOf(still(changed(*scene, settings), camera)),
                                                         [](double level) { return level > 55; }));
    };
    SceneSettings selected = scene->settings;
    SceneSettings folded = scene->settings;
    selected.selection = scene->tree().largestChild(scene->tree().roots().front());
    folded.hiding.folded = {selected.selection};
    const double all = brightBlocks(scene->settings);
    EXPECT_LT(brightBlocks(selected), 0.7 * all);
    EXPECT_GT(brightBlocks(selected), 0.1 * all);
    EXPECT_LT(brightBlocks(folded), 0.85 * all);
}

TEST_F(SummedBall, ALargeGridsPipesAreSummedAndCanBeCut) {
    SceneSettings settings{.layout = {.layout = "compact"}, .style = bare};
    const auto scene = sceneOf(generate("grid", 2500), settings);
    const Camera camera = openingView(*scene, 4.0 / 3);
    const Picture whole = still(scene, camera);
    EXPECT_GT(likenessOf(inFlight(scene, camera, 5000), whole), 0.75);
    settings.style.cut = Cut::Y;
    const auto drawn = [](const Picture& picture) {
        return static_cast<double>(std::ranges::count_if(picture.pixels, isDrawn));
    };
    EXPECT_NEAR(drawn(still(changed(*scene, settings), camera)) / drawn(whole), 0.62, 0.2);
}

TEST_F(SummedBall, PipesThatFillTheirBoxLeaveTheNodesToBeSeen) {
    const auto scene = sceneOf(generate("grid", 2500), {.layout = {.layout = "compact"},
                                                        .style = {.labels = false, .legend = false}});
    const Picture picture = still(scene);
    const auto isWall = [](Color pixel) { return pixel.g > 110 && pixel.g > pixel.b + 60; };
    const auto drawn = std::ranges::count_if(picture.pixels, isDrawn);
    EXPECT_GT(drawn, 15'000);
    EXPECT_LT(std::ranges::count_if(picture.pixels, isWall), drawn / 20);
}

TEST_F(SummedBall, SamplesThinOutWhereTheyWouldOverrunTheBudget) {
    const auto scene = ballOf("tree");
    const Transition transition(scene);
    const Camera camera = openingView(*scene, 4.0 / 3);
    BatchCache batches;
    double spacing = 0;
    const auto costOfAFrame = [&] {
        DrawList drawList(Projection(camera, pictureSize), 1);
        drawList.batches = &batches;
        streamOf({transition, camera, pictureSize}, drawList)->drawApproximation(2500, spacing);
        return drawList.cost();
    };
    const double first = costOfAFrame();
    for (int frame = 0; frame < 10; ++frame) costOfAFrame();
    const double settled = costOfAFrame();
    EXPECT_LT(settled, 0.85 * first);
    EXPECT_NEAR(costOfAFrame(), settled, 0.02 * settled);
}

TEST_F(SummedBall, EveryChildIsListedOnceAndOnlyLargeFamiliesAreCopied) {
    for (const auto& scene : {ballOf("tree"), ballOf("star")}) {
        const Hierarchy& tree = scene->tree();
        for (const NodeId node : tree.order) {
            const SiblingOrder::Children children = scene->laidOut->siblingOrder->below(tree, node);
            ASSERT_EQ(children.sorted != nullptr, children.count >= SiblingOrder::fewestSorted);
            std::set<NodeId> listed;
            for (std::uint32_t at = 0; at < children.count; ++at) {
                const SiblingOrder::Child child = children.part(at, 1).at(h3Of(*scene), 0);
                ASSERT_EQ(child.direction, h3Of(*scene).steps[tree.order[child.rank]].direction);
                listed.insert(tree.order[child.rank]);
            }
            ASSERT_EQ(listed, std::set(tree.children(node).begin(), tree.children(node).end()));
        }
    }
}

}  // namespace
}  // namespace orrery::test
