#include "engine/scene/viewpoints.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/camera/framing.hpp"

namespace orrery {
namespace {

using std::numbers::pi;

/// Leaves room for labels, which are wider than they are tall.
constexpr glm::dvec2 wholeFill(0.84, 0.9);
constexpr std::size_t framingSample = 30'000;

Ball ballOf(const Scene& scene, NodeId node) {
    return {scene.pose->drawing->positions[node], scene.pose->drawing->radii[node]};
}

std::vector<Ball> ballsOf(const Scene& scene, std::span<const NodeId> nodes) {
    std::vector<Ball> balls;
    const std::size_t stride = nodes.size() / (2 * framingSample) + 1;
    for (std::size_t at = 0; at < nodes.size(); at += at < framingSample ? 1 : stride)
        if (scene.pose->shows(nodes[at])) balls.push_back(ballOf(scene, nodes[at]));
    return balls;
}

void addCorners(DetailTree::Box box, std::vector<Ball>& balls) {
    // The single point that a Split&Push run starts from needs some room around it.
    const glm::dvec3 lacking = glm::max(3.0 - (box.high - box.low), 0.0) / 2.0;
    for (int corner = 0; corner < 8; ++corner)
        balls.push_back(
            {glm::mix(box.low - lacking, box.high + lacking, glm::bvec3(corner & 1, corner & 2, corner & 4)),
             0});
}

Camera ballView(NodeId focus, double aspect) {
    constexpr double fill = 0.94;
    const double slope = halfViewSlope * fill * std::min(aspect, 1.0);
    // From a little to the side of the descendants, whose largest subtrees would be seen edge on at the rim.
    return {.distance = std::sqrt(1 + 1 / (slope * slope)),
            .yaw = 0.6,
            .pitch = 0.12,
            .vantage = {.anchor = focus}};
}

/// Seen from the top of a bare trunk, a hyperbolic tree is a speck at the rim. This is where it branches out.
NodeId firstFork(const Hierarchy& tree) {
    constexpr double trunkShare = 0.7;
    constexpr std::uint32_t longestTrunk = 12;
    if (tree.order.empty()) return noNode;
    NodeId fork = noNode;
    NodeId next = std::ranges::max(tree.roots(), {}, [&](NodeId root) { return tree.size[root]; });
    while (next != noNode && tree.size[next] > trunkShare * static_cast<double>(tree.order.size())) {
        if (tree.depth[next] > longestTrunk) return tree.rootOf(next);
        fork = next;
        next = tree.largestChild(fork);
    }
    return fork;
}

std::vector<Camera> candidateDirections(const Scene& scene) {
    std::vector<Camera> candidates;
    const auto ring = [&](int count, double firstYaw, double sweep, double pitch) {
        for (int step = 0; step < count; ++step)
            candidates.push_back({.yaw = firstYaw + sweep * step / count, .pitch = pitch});
    };
    const auto cells = scene.pose->detail.cells();
    const glm::dvec3 sides =
        cells.empty() ? glm::dvec3(0) : cells.front().nodes.high - cells.front().nodes.low;
    const auto& positions = scene.pose->drawing->positions;
    if (scene.subject->look == Look::Cones && scene.pose->coneAxis.x != 0) {
        ring(3, -0.42, 0.18, 0.12);
    } else if (scene.subject->look == Look::Cones) {
        // A low, wide tree is seen more from above.
        ring(16, 0, 2 * pi, sides.y < 0.45 * std::max(sides.x, sides.z) ? 0.55 : 0.4);
    } else if (scene.subject->look == Look::Plain &&
               std::ranges::all_of(positions,
                                   [&](const glm::dvec3& point) { return point.z == positions.front().z; })) {
        ring(1, 0, 0, 0);
    } else {
        // Off every axis and diagonal, along which the points of a grid would line up.
        for (const double pitch : {0.33, 0.48})
            for (const double yaw : {0.4, 0.58, 1.0, 1.17}) ring(4, yaw, 2 * pi, pitch);
    }
    return candidates;
}

}  // namespace

Camera openingView(const Scene& scene, double aspect) {
    if (scene.subject->look == Look::Hyperbolic) {
        const NodeId focus = scene.subject->arrangement->focus;
        return ballView(focus == noNode ? firstFork(scene.tree()) : focus, aspect);
    }
    constexpr std::size_t judgedNodes = 280;
    const std::vector<Ball> sample = ballsOf(scene, scene.pose->detail.outline(judgedNodes));
    return wholeView(scene, clearestView(candidateDirections(scene), sample, aspect), aspect);
}

Camera wholeView(const Scene& scene, const Camera& camera, double aspect) {
    if (scene.subject->look == Look::Hyperbolic) return ballView(firstFork(scene.tree()), aspect);
    std::vector<Ball> balls = ballsOf(scene, scene.pose->detail.outline(framingSample));
    // A graph of one or two nodes should not fill the picture with a giant.
    if (!balls.empty() && balls.size() < 4) balls.push_back({balls.front().centre, 9 * balls.front().radius});
    if (const auto bounds = scene.gridBounds(); bounds && scene.pose->standIn.empty())
        addCorners(*bounds, balls);
    Camera result = framed(camera, balls, aspect, wholeFill);
    result.vantage = {};
    return result;
}

Camera nodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect) {
    if (scene.subject->look == Look::Hyperbolic) return ballView(node, aspect);
    Camera result = camera;
    const Ball ball = ballOf(scene, node);
    if (scene.subject->look == Look::Cones && scene.pose->coneAxis.y != 0)
        result.pitch = std::clamp(camera.pitch, 0.2, 0.7);
    const bool hasSubtree =
        scene.subject->isTree() && scene.tree().size[node] > 1 && !scene.recipe.hiding.folded.contains(node);
    constexpr double radiiInView = 18;
    const double closest =
        radiiInView * std::max<double>(ball.radius, scene.subject->drawing->radii[node]) / halfViewSlope;
    if (hasSubtree) {
        result = framed(result, ballsOf(scene, scene.tree().subtree(node)), aspect, glm::dvec2(0.74));
        result.distance = std::max(result.distance, closest);
    } else {
        result.target = ball.centre;
        result.distance = closest;
    }
    return result;
}

}  // namespace orrery
