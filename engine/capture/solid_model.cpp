#include "engine/capture/solid_model.hpp"

#include <algorithm>

#include "engine/scene/theme.hpp"
#include "layouts3d/drawing/edge_route.hpp"

namespace orrery {
namespace {

glm::u8vec3 channelsOf(Color color) {
    return {color.r, color.g, color.b};
}

Color colorOf(const Scene& scene, EdgeId edge) {
    const auto [source, target] = scene.graph().edges[edge];
    const Paint& paint = *scene.paint;
    if (!paint.edgeColors.empty()) return paint.edgeColors[edge];
    if (!scene.subject->isTree()) return mix(paint.nodeColors[source], paint.nodeColors[target], 0.5);
    for (const NodeId end : {source, target})
        if (scene.tree().parentEdge[end] == edge) return paint.nodeColors[end];
    return themeOf(scene.style().theme).crossLink;
}

}  // namespace

Model solidModel(const Scene& scene, const Drawing& drawing) {
    const Graph& graph = scene.graph();
    const Pose& pose = *scene.pose;
    const auto radiusOf = [&](NodeId node) { return scene.paint->radius(node, drawing.radii[node]); };
    Model model;
    if (scene.nodeShape) model.nodeShape = *scene.nodeShape;
    for (const NodeId node : graph.nodes()) {
        if (!pose.shows(node)) continue;
        Model::Node solid{drawing.positions[node], radiusOf(node), channelsOf(scene.paint->nodeColors[node])};
        if (const auto box = drawing.boxOf(node))
            solid.boxSize = glm::dvec3(box->high - box->low) + 2 * solid.radius;
        model.addNode(graph.label(node).empty() ? graph.id(node) : graph.label(node), solid);
    }
    // Stouter than on screen, so that a print holds together.
    constexpr double tubeShare = 0.34;
    for (const EdgeId edge : edgesOnShow(*scene.subject, pose)) {
        const auto [source, target] = graph.edges[edge];
        const std::vector<glm::dvec3> route = edgeRoute(graph, drawing, edge);
        const double radius =
            tubeShare * std::min(radiusOf(pose.shownAs(source)), radiusOf(pose.shownAs(target)));
        if (route.size() > 2 || route.front() != route.back())
            model.addTube(route, radius, channelsOf(colorOf(scene, edge)));
    }
    return model;
}

}  // namespace orrery
