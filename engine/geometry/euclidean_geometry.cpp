#include "engine/geometry/euclidean_geometry.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "engine/camera/fitting.hpp"
#include "engine/scene/framing.hpp"

namespace orrery::engine {
namespace {

/// Leaves room for labels, which are wider than they are tall.
constexpr glm::dvec2 wholeFill(0.84, 0.9);
constexpr glm::dvec2 fillWithHulls(0.84, 0.84);
constexpr std::size_t framingSample = 30'000;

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

void addCorners(DetailTree::Box box, std::vector<Ball>& balls) {
    // The single point that a Split&Push run starts from needs some room around it.
    const glm::dvec3 lacking = glm::max(3.0 - (box.high - box.low), 0.0) / 2.0;
    for (int corner = 0; corner < 8; ++corner)
        balls.push_back(
            {glm::mix(box.low - lacking, box.high + lacking, glm::bvec3(corner & 1, corner & 2, corner & 4)),
             0});
}

/// Far enough to see most of a node's neighbours around it.
double neighbourhoodDistance(const Scene& scene, NodeId node) {
    constexpr std::size_t mostAsked = 500;
    const auto& positions = scene.visible->drawing->positions;
    std::vector<double> lengths;
    for (const Neighbour& next : scene.laidOut->dataset->adjacency()[node] | std::views::take(mostAsked))
        lengths.push_back(glm::distance(positions[next.node], positions[node]));
    if (lengths.empty()) return 0;
    const auto most = lengths.begin() + 3 * std::ssize(lengths) / 4;
    std::ranges::nth_element(lengths, most);
    return 1.25 * *most / halfViewSlope;
}

}  // namespace

const Geometry& euclideanGeometry() {
    static const EuclideanGeometry geometry;
    return geometry;
}

Camera EuclideanGeometry::openingView(const Scene& scene, double aspect) const {
    return viewFrom(scene, scene.bestViewpoint(), aspect);
}

Camera EuclideanGeometry::wholeView(const Scene& scene, const Camera& camera, double aspect) const {
    std::vector<Ball> balls = ballsOf(scene, scene.visible->detail.outline(framingSample));
    // A graph of one or two nodes should not fill the picture with a giant.
    if (!balls.empty() && balls.size() < 4) balls.push_back({balls.front().centre, 9 * balls.front().radius});
    if (const auto bounds = scene.gridBounds();
        bounds && (scene.visible->standIn.empty() || scene.laidOut->contractedLayout))
        addCorners(*bounds, balls);
    // Routes may run far outside the nodes.
    const auto& bends = scene.visible->drawing->bends.points;
    const bool showsAll = scene.settings.hiding == Hiding() && !scene.settings.clusters.isolated &&
                          scene.settings.clusters.hidden.empty();
    for (std::size_t at = 0; showsAll && at < bends.size(); at += bends.size() / framingSample + 1)
        balls.push_back({bends[at], 0});
    for (const Ball& disc : scene.visible->levels.discs)
        for (int step = 0; step < 24; ++step)
            balls.push_back(
                {disc.centre + disc.radius * glm::dvec3(std::cos(step * 0.262), 0, std::sin(step * 0.262)),
                 0});
    for (const Levels::Place& place : scene.visible->levels.places) balls.push_back(place.ball);
    const bool hasHulls = scene.style().hulls && !scene.visible->hulls.empty();
    Camera result = framed(camera, balls, aspect, hasHulls ? fillWithHulls : wholeFill);
    result.vantage = {};
    return result;
}

Camera EuclideanGeometry::nodeView(const Scene& scene, NodeId node, const Camera& camera,
                                   double aspect) const {
    Camera result = camera;
    const Ball ball = ballOf(scene, node);
    if (scene.laidOut->kind == DrawingKind::ConeTree && scene.visible->coneAxis.y != 0)
        result.pitch = std::clamp(camera.pitch, 0.2, 0.7);
    const bool hasSubtree = scene.laidOut->isTree() && scene.tree().size[node] > 1 &&
                            !scene.settings.hiding.folded.contains(node);
    constexpr double radiiInView = 18;
    const double closest = scene.visible->closedAt(node) != noCluster
                               ? 5 * ball.radius / halfViewSlope
                               : radiiInView *
                                     std::max<double>(ball.radius, scene.laidOut->drawing->radii[node]) /
                                     halfViewSlope;
    if (hasSubtree) {
        result = framed(result, ballsOf(scene, scene.tree().subtree(node)), aspect, glm::dvec2(0.74));
        result.distance = std::max(result.distance, closest);
    } else {
        result.target = ball.centre;
        result.distance = std::max(
            closest, scene.laidOut->kind == DrawingKind::Plain ? neighbourhoodDistance(scene, node) : 0);
    }
    return result;
}

std::optional<Camera> EuclideanGeometry::groupView(const Scene& scene, std::span<const NodeId> nodes,
                                                   const Camera& camera, double aspect) const {
    const std::vector<Ball> balls = ballsOf(scene, nodes);
    if (balls.size() < 2) return std::nullopt;
    Camera result = framed(camera, balls, aspect, glm::dvec2(0.72));
    result.distance = std::max(result.distance, 8 * balls.front().radius / halfViewSlope);
    return result;
}

}  // namespace orrery::engine
