#include "engine/compare/linking.hpp"

#include <algorithm>

#include "engine/scene/values.hpp"

namespace orrery::engine {
namespace {

Camera bestCameraOf(const Scene& scene) {
    Camera camera{.flatness = scene.laidOut->flat ? 1.0 : 0.0};
    camera.turnTo(scene.bestViewpoint().direction, scene.bestViewpoint().up);
    return camera;
}

std::optional<glm::dvec3> placeOfSelection(const Scene& scene) {
    if (scene.settings.selection == noNode) return std::nullopt;
    return scene.visible->drawing->positions[scene.settings.selection];
}

}  // namespace

NodeId sameNode(const Dataset& from, NodeId node, const Dataset& to) {
    return &from == &to || node == noNode ? node : to.withId(from.document.graph.id(node));
}

EdgeId sameEdge(const Dataset& from, EdgeId edge, const Dataset& to) {
    if (&from == &to || edge == noEdge) return edge;
    const NodeId source = sameNode(from, from.document.graph.edges[edge].source, to);
    const NodeId target = sameNode(from, from.document.graph.edges[edge].target, to);
    if (source == noNode) return noEdge;
    const auto around = to.adjacency()[source];
    const auto found = std::ranges::find(around, target, &Neighbour::node);
    return found == around.end() ? noEdge : found->edge;
}

Camera turnedAlong(const Scene& leader, const Camera& camera, const Scene& follower) {
    Camera turned = bestCameraOf(follower);
    if (follower.laidOut->flat || leader.laidOut->flat) return turned;
    // Drawings that stand upright are seen from the very same side, and others turn from their own best one.
    const bool upright =
        leader.visible->stance == follower.visible->stance && leader.visible->stance != Stance::Free;
    const Camera start = upright ? turned : bestCameraOf(leader);
    turned.orbit({camera.yaw - start.yaw, camera.pitch - start.pitch});
    return turned;
}

Camera linkedCamera(const LinkedPane& leader, const Camera& camera, const LinkedPane& follower) {
    Camera linked = turnedAlong(leader.scene, camera, follower.scene);
    const double scale = follower.home.distance / leader.home.distance;
    linked.stretch = follower.home.stretch;
    if (&leader.scene.geometry() == &follower.scene.geometry() &&
        leader.scene.visible->stance == follower.scene.visible->stance)
        linked.stretch *= camera.stretch / leader.home.stretch;
    const auto carried = [&](const glm::dvec3& from, const glm::dvec3& to) {
        const glm::dvec3 offset = (camera.target - from) * camera.axisScales();
        return to + linked.orientation() * (offset * camera.orientation()) * scale / linked.axisScales();
    };
    linked.distance = camera.distance * scale;
    linked.target = carried(leader.home.target, follower.home.target);
    const auto here = placeOfSelection(leader.scene);
    const auto there = placeOfSelection(follower.scene);
    if (!here || !there) return linked;
    const double fromHome = glm::distance(camera.target, leader.home.target);
    const double fromSelection = glm::distance(camera.target, *here);
    const double nearness =
        glm::smoothstep(0.0, 1.0, fromHome / (fromHome + fromSelection + 1e-9 * camera.distance));
    linked.target = glm::mix(linked.target, carried(*here, *there), nearness);
    return linked;
}

Style linkedStyle(const Style& leader, const Scene& follower) {
    const std::vector<Measure> known = measuresOf(*follower.laidOut);
    Style style = leader;
    for (Measure* measure : {&style.colorBy, &style.sizeBy}) {
        const bool needsNoValues =
            measure->kind == Measure::Kind::None || measure->kind == Measure::Kind::Branch;
        if (!needsNoValues && std::ranges::find(known, *measure) == known.end()) *measure = {};
    }
    return style;
}

}  // namespace orrery::engine
