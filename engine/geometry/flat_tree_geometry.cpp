#include "engine/geometry/flat_tree_geometry.hpp"

#include <algorithm>
#include <cmath>

#include "engine/scene/framing.hpp"
#include "engine/scene/margins.hpp"
#include "layouts3d/core/kd_tree.hpp"
#include "layouts3d/trees/flat_forest.hpp"

namespace orrery::engine {
namespace {

/// Zooming in, the levels move apart until the picture holds this many.
constexpr double levelsInView = 6;
/// The least that a family's picture spans, in levels and in leaves.
constexpr double fewestLevels = 3;
constexpr double fewestLeaves = 10;
constexpr glm::dvec2 familyFill(0.76, 0.8);
/// A family that needs less squeezing than this gets none.
constexpr double slightSqueeze = 0.7;

/// The axes and the spacing of a scene's tree, for a picture of some shape.
struct TreeAxes {
    TreeAxes(const Scene& scene, double aspect)
        : depth(scene.laidOut->traits.stance == Stance::Sideways ? 0 : 1),
          breadth(1 - depth),
          picture(aspect, 1),
          pitch(leafPitch(scene.tree())),
          levelGap(pitch) {
        const Hierarchy& tree = scene.tree();
        if (tree.height() == 0) return;
        const auto& places = scene.laidOut->drawing->positions;
        const NodeId deepest = tree.order.back();
        const double span = std::abs(places[deepest][depth] - places[tree.rootOf(deepest)][depth]);
        levelGap = std::max(span / tree.height(), pitch);
    }

    /// At this stretch the levels are about as close as the leaves. Side by side, they need room for names.
    double leastStretch() const { return std::min((depth == 0 ? 3 : 0.8) * pitch / levelGap, 1.0); }

    int depth;
    int breadth;
    glm::dvec2 picture;
    double pitch;
    double levelGap;
};

/// The distance within which zooming leaves the levels as far apart as they are.
double squeezingDistance(const Scene& scene, const TreeAxes& axes) {
    const auto cells = scene.visible->detail.cells();
    const glm::dvec2 whole =
        cells.empty() ? glm::dvec2(1) : glm::dvec2(cells[0].nodes.high - cells[0].nodes.low) / axes.picture;
    return std::min(levelsInView * axes.levelGap / axes.picture[axes.depth], std::max(whole.x, whole.y)) /
           (2 * halfViewSlope);
}

/// Fits the points to the picture along each axis. Empty if they suit it as they are. `levels` is how many
/// gaps between levels they span.
std::optional<Camera> squeezedView(const Scene& scene, std::vector<Ball> points, std::uint32_t levels,
                                   Camera camera, const PictureFormat& format) {
    const TreeAxes axes(scene, format.aspect);
    BoundingBox<double> box;
    for (Ball& point : points) {
        box.cover(point.centre);
        point.radius = 0;
    }
    const double span = box.high[axes.depth] - box.low[axes.depth];
    const double gap = levels > 0 && span > 0 ? span / levels : axes.levelGap;
    // Side by side, the names of the last level need about as much room as one more.
    if (axes.depth == 0) box.high.x += 0.7 * gap;
    glm::dvec3 sides = box.high - box.low;
    sides[axes.depth] = std::max(sides[axes.depth], fewestLevels * gap);
    sides[axes.breadth] = std::max(sides[axes.breadth], fewestLeaves * axes.pitch);
    for (const double side : {-0.5, 0.5}) points.push_back({(box.low + box.high) / 2.0 + side * sides, 0});

    const glm::dvec2 pictures = glm::dvec2(sides) / (axes.picture * familyFill);
    const double stretch = std::max(pictures[axes.breadth] / pictures[axes.depth], axes.leastStretch());
    if (stretch > slightSqueeze) return std::nullopt;
    camera.stretch = {1, 1};
    camera.stretch[axes.depth] = stretch;
    return framedWithMargins(scene, camera, points, format, familyFill);
}

}  // namespace

const Geometry& flatTreeGeometry() {
    static const FlatTreeGeometry geometry;
    return geometry;
}

Camera FlatTreeGeometry::nodeView(const Scene& scene, NodeId node, const Camera& camera,
                                  const PictureFormat& format) const {
    const int depth = TreeAxes(scene, format.aspect).depth;
    std::vector<NodeId> family = scene.tree().subtree(node);
    std::erase_if(family, [&](NodeId member) { return member != node && !scene.visible->shows(member); });
    const std::uint32_t top = std::max(scene.tree().depth[node], 1U) - 1;
    std::vector<Ball> points = ballsOf(scene, family);
    points.push_back(ballOf(scene, node));
    // The parent itself may be far to one side, so only its level counts.
    if (const NodeId parent = scene.tree().parent[node]; parent != noNode)
        points.emplace_back(ballOf(scene, node)).centre[depth] = ballOf(scene, parent).centre[depth];
    const auto view =
        squeezedView(scene, std::move(points), scene.tree().depth[family.back()] - top, camera, format);
    return view ? *view : EuclideanGeometry::nodeView(scene, node, camera, format);
}

std::optional<Camera> FlatTreeGeometry::groupView(const Scene& scene, std::span<const NodeId> nodes,
                                                  const Camera& camera, double aspect) const {
    std::vector<Ball> points = ballsOf(scene, nodes);
    if (points.size() < 2) return std::nullopt;
    const auto view = squeezedView(scene, std::move(points), 0, camera, aspect);
    return view ? view : EuclideanGeometry::groupView(scene, nodes, camera, aspect);
}

ZoomTarget FlatTreeGeometry::aimZoom(Camera& camera, const NavigationStep& step) const {
    ZoomTarget target = EuclideanGeometry::aimZoom(camera, step);
    // A squeezed picture has large nodes smaller than they are, so they need not stop the camera.
    target.nearest = 4 * flatLeafRadius;
    target.isDepthOnly = step.gestures.fast;
    // Most of a level is empty, so zooming in holds on to a node near the cursor.
    const Scene& scene = step.transition.scene();
    const int breadth = TreeAxes(scene, step.format.aspect).breadth;
    double nearest =
        step.gestures.wheel > 0 && !scene.visible->phylogram ? 0.12 * step.projection.size().y : 0;
    for (const ProjectedNode& projected : step.projectedNodes) {
        const double distance = glm::distance(glm::dvec2(projected.place.pixel), step.gestures.cursor);
        if (distance >= nearest) continue;
        nearest = distance;
        target.point[breadth] = step.transition.node(projected.node).ball.centre[breadth];
    }
    return target;
}

void FlatTreeGeometry::zoom(Camera& camera, const NavigationStep& step, const ZoomTarget& target,
                            double factor) const {
    const Scene& scene = step.transition.scene();
    const TreeAxes axes(scene, step.format.aspect);
    glm::dvec2 stretch = camera.stretch;
    double& squeeze = stretch[axes.depth];
    if (target.isDepthOnly) {
        squeeze = std::clamp(squeeze / factor, std::min(0.25 * axes.leastStretch(), squeeze),
                             std::max(squeeze, 1.0));
        camera.zoomToward(target.point, 1, stretch);
        return;
    }
    const double onset = squeezingDistance(scene, axes);
    const auto usualAt = [&](double distance) {
        return std::clamp(distance / onset, axes.leastStretch(), 1.0);
    };
    // What a flight or the user has added to the usual stretch wears off on the way out.
    const double wayOut = std::max(std::log(onset / camera.distance), 0.5);
    const double kept = std::clamp(1 - std::log(factor) / wayOut, 0.0, 1.0);
    squeeze = std::min(usualAt(camera.distance * factor) * std::pow(squeeze / usualAt(camera.distance), kept),
                       std::max(squeeze, 1.0));
    camera.zoomToward(target.point, factor, stretch);
}

}  // namespace orrery::engine
