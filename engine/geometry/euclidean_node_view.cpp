#include <algorithm>

#include <glm/geometric.hpp>

#include "engine/geometry/euclidean_geometry.hpp"
#include "engine/scene/framing.hpp"
#include "engine/scene/margins.hpp"

namespace orrery::engine {
namespace {

/// Leaves room for the relations' labels.
constexpr glm::dvec2 relationsFill(0.74, 0.8);
constexpr std::uint32_t fewInFamily = 12;

/// The node's neighbours, and the bends on the way to them. Of many, the farthest tenth is left out, lest the
/// others be a speck. That goes for each direction by itself, as one may have a hundred times as many.
std::vector<Ball> neighboursOf(const Scene& scene, NodeId node) {
    constexpr std::size_t few = 20;
    const VisibleGeometry& visible = *scene.visible;
    const auto neighbours = scene.laidOut->dataset->adjacency()[node];
    std::array<std::vector<Neighbour>, 2> directions;
    for (std::size_t at = 0; at < neighbours.size(); at += neighbours.size() / framingSample + 1) {
        const Neighbour next = neighbours[at];
        const bool leaves = scene.graph().directed && scene.graph().edges[next.edge].source == node;
        if (visible.shownAs(next.node) != noNode) directions.at(leaves ? 1 : 0).push_back(next);
    }
    const auto ballAt = [&](const Neighbour& next) { return ballOf(scene, visible.shownAs(next.node)); };
    std::vector<Ball> balls;
    for (std::vector<Neighbour>& direction : directions) {
        const auto kept = direction.end() - (direction.size() > few ? std::ssize(direction) / 10 : 0);
        std::ranges::nth_element(direction, kept, {}, [&](const Neighbour& next) {
            return glm::distance(ballAt(next).centre, visible.drawing->positions[node]);
        });
        for (const Neighbour& next : std::span(direction.begin(), kept)) {
            balls.push_back(ballAt(next));
            for (const glm::dvec3& bend : visible.drawing->bends[next.edge]) balls.push_back({bend, 0});
        }
    }
    return balls;
}

/// The nodes that a cross-link joins to this one in the same direction as its parent. There must be a parent.
std::vector<NodeId> otherParentsOf(const Scene& scene, NodeId node) {
    const Graph& graph = scene.graph();
    std::vector<NodeId> parents;
    if (!graph.directed || scene.style().crossLinks == CrossLinks::None) return parents;
    const auto lower =
        graph.edges[scene.tree().parentEdge[node]].target == node ? &Edge::target : &Edge::source;
    for (const EdgeId link : scene.tree().crossLinks)
        if (graph.edges[link].*lower == node) parents.push_back(graph.edges[link].opposite(node));
    return parents;
}

/// The node's subtree and its parents, but not a sole parent that is far away for the subtree's size.
std::vector<Ball> familyOf(const Scene& scene, NodeId node) {
    const Ball ball = ballOf(scene, node);
    std::vector<Ball> balls;
    if (!scene.settings.hiding.folded.contains(node)) balls = ballsOf(scene, scene.tree().subtree(node));
    double reach = 50 * ball.radius;
    for (const Ball& other : balls) reach = std::max(reach, 0.5 * glm::distance(other.centre, ball.centre));
    const NodeId parent = scene.tree().parent[node];
    if (parent == noNode || !scene.visible->shows(parent)) return balls;
    const std::vector<NodeId> others = otherParentsOf(scene, node);
    // On a map a large region is best seen by itself.
    const bool standsAlone = scene.visible->regions && scene.tree().size[node] > fewInFamily;
    if (!others.empty() ||
        (!standsAlone && glm::distance(ballOf(scene, parent).centre, ball.centre) <= reach))
        balls.push_back(ballOf(scene, parent));
    std::ranges::copy(ballsOf(scene, others), std::back_inserter(balls));
    return balls;
}

/// Looks down on the ground at the node, steeply enough to tell regions apart and aslant enough to see
/// trunks.
void turnOntoMap(const Scene& scene, NodeId node, Camera& camera) {
    if (!scene.visible->regions->surface.isCurved()) {
        camera.pitch = std::clamp(camera.pitch, 0.7, 1.1);
        return;
    }
    const glm::dvec3 outward = glm::normalize(ballOf(scene, node).centre);
    if (std::abs(outward.y) < 0.999) camera.yaw = std::atan2(outward.x, outward.z);
    camera.pitch = std::max(std::asin(outward.y) - 0.5, -1.4);
}

}  // namespace

Camera EuclideanGeometry::nodeView(const Scene& scene, NodeId node, const Camera& camera,
                                   const PictureFormat& format) const {
    constexpr double radiiInView = 18;
    Camera result = camera.unstretched();
    if (scene.laidOut->kind == DrawingKind::ConeTree && scene.visible->coneAxis.y != 0)
        result.pitch = std::clamp(camera.pitch, 0.2, 0.7);
    if (scene.visible->regions && !scene.laidOut->flat) turnOntoMap(scene, node, result);
    const Ball ball = ballOf(scene, node);
    const bool isClosed = scene.visible->closedAt(node) != noCluster;
    std::vector<Ball> balls = scene.laidOut->isTree() ? familyOf(scene, node) : neighboursOf(scene, node);
    // A closed cluster has the edges of all its members.
    if (isClosed && !scene.laidOut->isTree() && scene.settings.selection == node)
        balls = ballsOf(scene, scene.highlight.ends);
    balls.push_back(ball);
    addTileCorners(scene, node, balls);
    result = framedWithMargins(scene, result, balls, format, relationsFill);
    // A leaf stays in the middle, where the camera orbits it.
    if (scene.laidOut->isTree() && scene.tree().size[node] == 1) {
        result.distance += glm::distance(result.target, ball.centre) / halfViewSlope;
        result.target = ball.centre;
    }
    double radius = std::max<double>(ball.radius, scene.laidOut->drawing->radii[node]);
    // On a map, an inner node can be far smaller than its leaves.
    if (scene.visible->regions)
        radius = std::max(radius, std::min(std::ranges::max(balls, {}, &Ball::radius).radius,
                                           scene.visible->regions->leafRadius));
    const double closest = isClosed ? 5 * ball.radius : radiiInView * radius;
    result.distance = std::max(result.distance, closest / halfViewSlope);
    return result;
}

}  // namespace orrery::engine
