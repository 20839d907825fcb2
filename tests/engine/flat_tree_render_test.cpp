#include "tests/engine/phylogenies.hpp"
#include "tests/engine/rendering.hpp"

namespace orrery::test {
namespace {

bool isDrawnAt(const Picture& picture, glm::dvec2 pixel) {
    return isDrawn(picture.at(static_cast<std::uint32_t>(pixel.x), static_cast<std::uint32_t>(pixel.y)));
}

TEST_F(Render, APhylogramsBranchesHaveSquareElbows) {
    const auto scene = phylogramOf("((a:1,b:3):2,(c:2,(d:1,e:1):1):1);", {.style = bare});
    const Camera camera = openingView(*scene, {4.0 / 3, size.y});
    const Picture picture = still(scene, camera);
    const glm::dvec2 root = pixelOfNode(*scene, NodeId{0}, camera, size);
    const glm::dvec2 child = pixelOfNode(*scene, NodeId{1}, camera, size);
    const glm::dvec2 elbow(root.x, child.y);
    for (const glm::dvec2 pixel : {elbow, (root + elbow) / 2.0, (elbow + child) / 2.0})
        EXPECT_TRUE(isDrawnAt(picture, pixel));
    EXPECT_FALSE(isDrawnAt(picture, (root + child) / 2.0));
}

TEST_F(Render, ACrowdedPhylogramLeavesOutNoTip) {
    std::string ladder = std::string(60'000, '(') + "a:1";
    for (int rung = 0; rung < 60'000; ++rung) ladder += fmt::format(",b:{}):1", rung % 977 * 9);
    for (const std::string& tree : {randomNewick(20'000), ladder + ";"}) {
        const auto scene = phylogramOf(tree, {.style = bare});
        const Camera camera = openingView(*scene, {4.0 / 3, size.y});
        const Picture picture = still(scene, camera);
        for (const NodeId node : scene->graph().nodes())
            if (scene->tree().size[node] == 1) {
                ASSERT_TRUE(isDrawnAt(picture, pixelOfNode(*scene, node, camera, size) - glm::dvec2(0.5, 0)))
                    << indexOf(node);
            }
    }
}

TEST_F(Render, NodesStayRoundWhereAnAxisIsSqueezed) {
    Graph pair = graphOf(2, {});
    const auto scene = sceneOf(placed(std::move(pair), {{0, 0, 0}, {30, 3000, 0}}), {.style = bare});
    const Camera camera{.distance = 140, .flatness = 1, .stretch = {1, 0.01}};
    const Picture picture = still(scene, camera);
    const glm::dvec2 far = pixelOfNode(*scene, NodeId{1}, camera, size);
    EXPECT_NEAR(far.x - size.x / 2.0, size.y / 2.0 - far.y, 1e-6);
    glm::ivec2 widths(0);
    for (int step = -10; step <= 10; ++step)
        widths += glm::ivec2(isDrawnAt(picture, far + glm::dvec2(step, 0)),
                             isDrawnAt(picture, far + glm::dvec2(0, step)));
    EXPECT_GT(widths.x, 4);
    EXPECT_NEAR(widths.x, widths.y, 1);
}

}  // namespace
}  // namespace orrery::test
