#include "engine/geometry/hyperbolic_geometry.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

namespace orrery::engine {
namespace {

constexpr double hyperbolicPace = 1.4;

Camera ballView(const Scene& scene, NodeId focus, double aspect) {
    constexpr double fill = 0.94;
    const double slope = halfViewSlope * fill * std::min(aspect, 1.0);
    // From a little to the side of the descendants: H3's largest subtrees would be seen edge on at the rim,
    // and upright trunks end on.
    const bool isUpright = h3Of(scene).isUpright();
    return {.distance = std::sqrt(1 + 1 / (slope * slope)),
            .yaw = isUpright ? 0.17 : 0.6,
            .pitch = isUpright ? -0.14 : 0.12,
            .vantage = {.anchor = focus}};
}

/// Seen from the top of a bare trunk, an H3 tree is a speck at the rim. This is where it branches out.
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

/// Moves the tree away from the eye by a hyperbolic distance. The anchor stays in the middle of the picture.
Camera pushedBack(Camera camera, double distance) {
    if (distance != 0) camera.vantage.anchorToBall = translationTo(pointAt(camera.forward(), distance));
    return camera;
}

/// The radius of an upright tree's map over the height of `top`, from a sample of the nodes.
double mapRadiusUnder(const H3Tree& h3, NodeId top) {
    constexpr std::size_t sample = 400;
    constexpr std::uint32_t deepest = 64;
    const std::vector<NodeId>& order = h3.tree.order;
    double radius = 0;
    for (std::size_t at = 0; at < order.size() && h3.tree.depth[order[at]] <= deepest;
         at += order.size() / sample + 1) {
        HyperbolicPoint point(0, 0, 0, 1);
        for (NodeId node = order[at]; node != top; node = h3.tree.parent[node])
            point = intoParent(h3.steps[node]) * point;
        radius = std::max(radius, glm::length(glm::dvec2(point)) / (point.w - point.z));
    }
    return radius;
}

/// The view that shows most of the tree.
Camera homeView(const Scene& scene, double aspect) {
    const H3Tree h3 = h3Of(scene);
    if (!h3.isUpright()) return ballView(scene, firstFork(h3.tree), aspect);
    const NodeId top = h3.tree.roots().size() == 1 ? h3.tree.roots().front() : noNode;
    // From a little lower than its radius, the map covers all of the far side that the eye sees.
    return pushedBack(ballView(scene, top, aspect),
                      std::log(std::clamp(0.88 * mapRadiusUnder(h3, top), 0.5, 1.0)));
}

/// A small upright subtree is seen from above its top, so that its neighbours come into the picture.
Camera focusView(const Scene& scene, NodeId node, double aspect) {
    const H3Tree h3 = h3Of(scene);
    Camera camera = ballView(scene, node, aspect);
    if (!h3.isUpright() || node == noNode) return camera;
    // From farther aside, the path to the root passes beside the subtree instead of in front of it.
    camera.yaw *= 2.2;
    camera.pitch *= 2;
    const double smallness = 1 - glm::smoothstep(1.0, 12.0, 1.0 * h3.tree.size[node]);
    return pushedBack(camera, smallness * std::min(0.2 + 0.4 * h3.steps[node].distance, 1.5));
}

/// The point of the Klein ball under the cursor, in the plane through the centre that faces the eye.
HyperbolicPoint grabbed(const Projection& projection, glm::dvec2 pixel, BallModel model) {
    constexpr double farthestGrip = 0.93;
    glm::dvec3 point = projection.toWorld(pixel, 1);
    if (model == BallModel::Poincare) point *= 2 / (1 + std::min(glm::dot(point, point), 1.0));
    point *= farthestGrip / std::max(glm::length(point), farthestGrip);
    return HyperbolicPoint(point, 1) / std::sqrt(1 - glm::dot(point, point));
}

}  // namespace

const Geometry& hyperbolicGeometry() {
    static const HyperbolicGeometry geometry;
    return geometry;
}

HyperbolicGeometry::HyperbolicGeometry()
    : Geometry({.hasFixedPositions = false,
                .navigatesByFocus = true,
                .hasBallModel = true,
                .mostNodesInDetailTree = 200'000,
                .markStyle = GeometryTraits::MarkStyle{.leastRadius = 0.95, .edgeOpacity = 0.72}}) {}

Camera HyperbolicGeometry::openingView(const Scene& scene, const PictureFormat& format) const {
    const NodeId focus = scene.laidOut->pipeline.focus;
    return focus == noNode ? homeView(scene, format.aspect) : focusView(scene, focus, format.aspect);
}

Camera HyperbolicGeometry::wholeView(const Scene& scene, const Camera& /*camera*/,
                                     const PictureFormat& format) const {
    return homeView(scene, format.aspect);
}

Camera HyperbolicGeometry::nodeView(const Scene& scene, NodeId node, const Camera& /*camera*/,
                                    const PictureFormat& format) const {
    return focusView(scene, node, format.aspect);
}

std::optional<Camera> HyperbolicGeometry::groupView(const Scene& /*scene*/, std::span<const NodeId> /*nodes*/,
                                                    const Camera& /*camera*/, double /*aspect*/) const {
    return std::nullopt;
}

Flight HyperbolicGeometry::flight(const Scene& scene, const Camera& from, const Camera& to) const {
    const H3Tree h3 = h3Of(scene);
    return {from, to, &h3};
}

void HyperbolicGeometry::move(Camera& camera, const NavigationStep& step) const {
    const Scene& scene = step.transition.scene();
    const Gestures& gestures = step.gestures;
    Isometry motion(1);
    if (const glm::dvec2 pull = gestures.primaryDrag + gestures.panDrag; pull != glm::dvec2(0)) {
        const Isometry fromGrip =
            translationTo(grabbed(step.projection, gestures.cursor - pull, scene.style().ball));
        const HyperbolicPoint goal =
            inverted(fromGrip) * grabbed(step.projection, gestures.cursor, scene.style().ball);
        motion = fromGrip * translationTo(goal) * inverted(fromGrip);
    }
    if (step.velocity != glm::dvec3(0)) {
        const glm::dvec3 ahead = step.velocity.x * camera.right() + step.velocity.y * camera.up() +
                                 step.velocity.z * camera.forward();
        motion = translationTo(
                     pointAt(-glm::normalize(ahead), glm::length(ahead) * hyperbolicPace * step.seconds)) *
                 motion;
    }
    if (motion != Isometry(1)) camera.vantage = h3Of(scene).moved(camera.vantage, motion);
    if (const glm::dvec2 swing = gestures.secondaryDrag + step.stickDrag(); swing != glm::dvec2(0))
        camera.orbit(step.turn(swing));
}

ZoomTarget HyperbolicGeometry::aimZoom(Camera& /*camera*/, const NavigationStep& /*step*/) const {
    return {.nearest = 1.3, .farthest = 10};
}

/// All but the topmost member may be too near the rim to see.
NodeId HyperbolicGeometry::representativeOf(const LaidOutGraph& laidOut, ClusterId cluster) const {
    return topmostOf(laidOut.tree(), laidOut.clusters()->members(cluster));
}

std::shared_ptr<const Drawing> HyperbolicGeometry::drawingSeenBy(const Scene& scene,
                                                                 const Camera& camera) const {
    const Vantage& vantage = camera.vantage;
    Progress unwatched;
    Drawing drawing = kleinDrawing(scene.tree(), scene.laidOut->drawing->steps, vantage.anchor, unwatched);
    for (glm::dvec3& place : drawing.positions) {
        const HyperbolicPoint point = vantage.anchorToBall * HyperbolicPoint(place, 1);
        place = toKlein(point);
        if (scene.style().ball == BallModel::Poincare)
            place /= 1 + std::sqrt(std::max(1 - glm::dot(place, place), 0.0));
    }
    for (const NodeId node : scene.visible->standIn.ids()) {
        if (scene.visible->shows(node)) continue;
        drawing.radii[node] = 0;
        if (scene.visible->shownAs(node) != noNode)
            drawing.positions[node] = drawing.positions[scene.visible->shownAs(node)];
    }
    return std::make_shared<const Drawing>(std::move(drawing));
}

Drawing HyperbolicGeometry::drawingToExport(const Scene& scene, const Drawing& drawing,
                                            const Camera& camera) const {
    const auto roots = scene.tree().roots();
    const NodeId asked = scene.laidOut->pipeline.focus;
    const NodeId atOrigin = asked == noNode && roots.size() == 1 ? roots.front() : asked;
    if (focusOf(camera) == atOrigin) return drawing;
    Progress unwatched;
    Drawing centred = kleinDrawing(scene.tree(), drawing.steps, focusOf(camera), unwatched);
    centred.layout = drawing.layout;
    return centred;
}

}  // namespace orrery::engine
