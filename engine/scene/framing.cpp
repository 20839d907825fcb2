#include "engine/scene/framing.hpp"

#include <algorithm>
#include <ranges>

#include "layouts3d/drawing/regions.hpp"
#include "layouts3d/viewpoint/clear_sight.hpp"

namespace orrery::engine {
namespace {

/// The nodes and edges in the cells around a point.
struct Surroundings {
    Surroundings(const DetailTree& detail, const glm::dvec3& centre, double radius) {
        constexpr std::size_t mostCells = 200;
        constexpr std::size_t mostEdgesACell = 300;
        for (const std::uint32_t cell : detail.cellsNear(centre, radius, mostCells)) {
            std::ranges::copy(detail.nodesOf(cell), std::back_inserter(nodes));
            std::ranges::copy(detail.edgesOf(cell) | std::views::take(mostEdgesACell),
                              std::back_inserter(edges));
        }
    }

    std::vector<NodeId> nodes;
    std::vector<EdgeId> edges;
};

}  // namespace

Ball ballOf(const Scene& scene, NodeId node) {
    return {scene.visible->drawing->positions[node], scene.visible->drawing->radii[node]};
}

std::vector<Ball> ballsOf(const Scene& scene, std::span<const NodeId> nodes) {
    std::vector<Ball> balls;
    const std::size_t stride = nodes.size() / (2 * framingSample) + 1;
    for (std::size_t at = 0; at < nodes.size(); at += at < framingSample ? 1 : stride)
        if (scene.visible->shows(nodes[at])) balls.push_back(ballOf(scene, nodes[at]));
    return balls;
}

void addTileCorners(const Scene& scene, NodeId node, std::vector<Ball>& balls) {
    const SubtreeRegions* regions = scene.visible->regions.get();
    if (!regions || regions->weight.empty() || (node == noNode && !scene.visible->standIn.empty())) return;
    NodeId outer = node == noNode ? noNode : scene.tree().parent[node];
    while (outer != noNode && regions->inside(outer).empty()) outer = scene.tree().parent[outer];
    for (const SubtreeRegion& region : regions->inside(outer)) {
        if (node == noNode ? balls.size() > 2 * framingSample : region.node != node) continue;
        for (const glm::vec2 corner : regions->outlineOf(region))
            balls.push_back({regions->surface.pointAt(region.centre + glm::dvec2(corner)), 0});
    }
}

Exhibit exhibitOf(const Scene& scene) {
    return {scene.graph(), *scene.visible->drawing, scene.visible->detail.nodes(),
            scene.visible->detail.edges()};
}

Ball boundsOf(const Scene& scene) {
    const auto cells = scene.visible->detail.cells();
    if (cells.empty()) return {{}, 1};
    return {(cells[0].nodes.low + cells[0].nodes.high) / 2.0,
            glm::distance(cells[0].nodes.low, cells[0].nodes.high) / 2};
}

Camera viewFrom(const Scene& scene, Viewpoint viewpoint, const PictureFormat& format, double fittedAspect) {
    // A free drawing is rolled to lie along the picture's longer side.
    const bool rolls = !scene.laidOut->flat && scene.visible->stance == Stance::Free;
    if (rolls && (format.aspect < 1) != (fittedAspect < 1))
        viewpoint.up = glm::cross(viewpoint.direction, viewpoint.up);
    Camera camera{.flatness = scene.laidOut->flat ? 1.0 : 0.0};
    camera.turnTo(viewpoint.direction, viewpoint.up);
    return wholeView(scene, camera, format);
}

Camera clearNodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect) {
    Camera result = nodeView(scene, node, camera, aspect);
    const Ball ball{scene.visible->drawing->positions[node], scene.visible->drawing->radii[node]};
    if (!scene.laidOut->hasViewpoints() || ball.radius == 0) return result;
    const double range = glm::distance(result.eye(), ball.centre);
    const Surroundings around(scene.visible->detail, ball.centre, range);
    const glm::dvec3 ahead = glm::normalize(ball.centre - result.eye());
    const glm::dvec3 clear = clearDirectionTo(
        {scene.graph(), *scene.visible->drawing, around.nodes, around.edges}, node, range, ahead);
    if (clear == ahead) return result;
    result.turnTo(clear);
    result.target = ball.centre;
    result.distance = range;
    return result;
}

Camera clusterView(const Scene& scene, ClusterId cluster, const Camera& camera, double aspect) {
    const auto members = scene.laidOut->clusters()->members(cluster);
    if (members.empty()) return camera;
    if (const auto view = scene.geometry().groupView(scene, members, camera, aspect)) return *view;
    const NodeId shown = scene.visible->shownAs(topmostOf(scene.tree(), members));
    return shown == noNode ? camera : nodeView(scene, shown, camera, aspect);
}

}  // namespace orrery::engine
