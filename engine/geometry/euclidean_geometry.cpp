#include "engine/geometry/euclidean_geometry.hpp"

#include <algorithm>
#include <cmath>

#include "engine/camera/fitting.hpp"
#include "engine/scene/framing.hpp"
#include "engine/scene/margins.hpp"

namespace orrery::engine {
namespace {

/// Leaves room for labels, which are wider than they are tall.
constexpr glm::dvec2 wholeFill(0.84, 0.9);
constexpr glm::dvec2 fillWithHulls(0.84, 0.84);

void addCorners(DetailTree::Box box, std::vector<Ball>& balls) {
    // The single point that a Split&Push run starts from needs some room around it.
    const glm::dvec3 lacking = glm::max(3.0 - (box.high - box.low), 0.0) / 2.0;
    for (int corner = 0; corner < 8; ++corner)
        balls.push_back(
            {glm::mix(box.low - lacking, box.high + lacking, glm::bvec3(corner & 1, corner & 2, corner & 4)),
             0});
}

}  // namespace

const Geometry& euclideanGeometry() {
    static const EuclideanGeometry geometry;
    return geometry;
}

Camera EuclideanGeometry::openingView(const Scene& scene, const PictureFormat& format) const {
    return viewFrom(scene, scene.bestViewpoint(), format);
}

Camera EuclideanGeometry::wholeView(const Scene& scene, const Camera& camera,
                                    const PictureFormat& format) const {
    std::vector<Ball> balls = ballsOf(scene, scene.visible->detail.outline(framingSample));
    // A graph of one or two nodes should not fill the picture with a giant.
    if (!balls.empty() && balls.size() < 4) balls.push_back({balls.front().centre, 9 * balls.front().radius});
    if (const auto bounds = scene.gridBounds();
        bounds && (scene.visible->standIn.empty() || scene.laidOut->contractedLayout))
        addCorners(*bounds, balls);
    addTileCorners(scene, noNode, balls);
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
    Camera result =
        framedWithMargins(scene, camera.unstretched(), balls, format, hasHulls ? fillWithHulls : wholeFill);
    result.vantage = {};
    return result;
}

std::optional<Camera> EuclideanGeometry::groupView(const Scene& scene, std::span<const NodeId> nodes,
                                                   const Camera& camera, double aspect) const {
    const std::vector<Ball> balls = ballsOf(scene, nodes);
    if (balls.size() < 2) return std::nullopt;
    Camera result = framed(camera.unstretched(), balls, aspect, glm::dvec2(0.72));
    result.distance = std::max(result.distance, 8 * balls.front().radius / halfViewSlope);
    return result;
}

}  // namespace orrery::engine
