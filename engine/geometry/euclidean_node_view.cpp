#include <algorithm>
#include <ranges>

#include "engine/geometry/euclidean_geometry.hpp"
#include "engine/scene/framing.hpp"

namespace orrery::engine {
namespace {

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

}  // namespace orrery::engine
