#include <algorithm>

#include <glm/geometric.hpp>

#include "engine/geometry/euclidean_geometry.hpp"
#include "engine/scene/framing.hpp"

namespace orrery::engine {
namespace {

/// Leaves room for the relations' labels.
constexpr glm::dvec2 relationsFill(0.74, 0.8);

/// Drops the farthest tenth of many, which would leave the others a speck.
void dropOutliers(glm::dvec3 centre, std::vector<Ball>& balls) {
    constexpr std::size_t few = 20;
    if (balls.size() <= few) return;
    const auto kept = balls.end() - std::ssize(balls) / 10;
    std::ranges::nth_element(balls, kept, {},
                             [&](const Ball& ball) { return glm::distance(ball.centre, centre); });
    balls.erase(kept, balls.end());
}

/// The node's neighbours, and the bends on the way to them. Those that it points to and those that point to
/// it are each framed for themselves, as one kind may be a hundred times as many.
std::vector<Ball> neighboursOf(const Scene& scene, NodeId node) {
    const VisibleGeometry& visible = *scene.visible;
    const auto neighbours = scene.laidOut->dataset->adjacency()[node];
    std::array<std::vector<Ball>, 2> kinds;
    for (std::size_t at = 0; at < neighbours.size(); at += neighbours.size() / framingSample + 1) {
        const NodeId shown = visible.shownAs(neighbours[at].node);
        if (shown == noNode) continue;
        const EdgeId edge = neighbours[at].edge;
        std::vector<Ball>& kind =
            kinds.at(scene.graph().directed && scene.graph().edges[edge].source == node ? 1 : 0);
        kind.push_back(ballOf(scene, shown));
        for (const glm::dvec3& bend : visible.drawing->bends[edge]) kind.push_back({bend, 0});
    }
    for (std::vector<Ball>& kind : kinds) dropOutliers(ballOf(scene, node).centre, kind);
    kinds[0].insert(kinds[0].end(), kinds[1].begin(), kinds[1].end());
    return std::move(kinds[0]);
}

/// The node's subtree, and its parent unless that is far away for the subtree's size.
std::vector<Ball> familyOf(const Scene& scene, NodeId node) {
    const Ball ball = ballOf(scene, node);
    std::vector<Ball> balls;
    if (!scene.settings.hiding.folded.contains(node)) balls = ballsOf(scene, scene.tree().subtree(node));
    double reach = 50 * ball.radius;
    for (const Ball& other : balls) reach = std::max(reach, 0.5 * glm::distance(other.centre, ball.centre));
    const NodeId parent = scene.tree().parent[node];
    if (parent != noNode && scene.visible->shows(parent) &&
        glm::distance(ballOf(scene, parent).centre, ball.centre) <= reach)
        balls.push_back(ballOf(scene, parent));
    return balls;
}

}  // namespace

Camera EuclideanGeometry::nodeView(const Scene& scene, NodeId node, const Camera& camera,
                                   double aspect) const {
    constexpr double radiiInView = 18;
    Camera result = camera;
    if (scene.laidOut->kind == DrawingKind::ConeTree && scene.visible->coneAxis.y != 0)
        result.pitch = std::clamp(camera.pitch, 0.2, 0.7);
    const Ball ball = ballOf(scene, node);
    const bool isClosed = scene.visible->closedAt(node) != noCluster;
    std::vector<Ball> balls = scene.laidOut->isTree() ? familyOf(scene, node) : neighboursOf(scene, node);
    // A closed cluster has the edges of all its members.
    if (isClosed && !scene.laidOut->isTree() && scene.settings.selection == node)
        balls = ballsOf(scene, scene.highlight.ends);
    balls.push_back(ball);
    result = framed(result, balls, aspect, relationsFill);
    // A leaf stays in the middle, where the camera orbits it.
    if (scene.laidOut->isTree() && scene.tree().size[node] == 1) {
        result.distance += glm::distance(result.target, ball.centre) / halfViewSlope;
        result.target = ball.centre;
    }
    const double closest =
        isClosed ? 5 * ball.radius
                 : radiiInView * std::max<double>(ball.radius, scene.laidOut->drawing->radii[node]);
    result.distance = std::max(result.distance, closest / halfViewSlope);
    return result;
}

}  // namespace orrery::engine
