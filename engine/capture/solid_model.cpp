#include "engine/capture/solid_model.hpp"

#include <algorithm>

#include "engine/scene/theme.hpp"
#include "layouts3d/drawing/edge_route.hpp"

namespace orrery::engine {
namespace {

glm::u8vec3 channelsOf(Color color) {
    return {color.r, color.g, color.b};
}

Color colorOf(const Scene& scene, EdgeId edge) {
    const auto [source, target] = scene.graph().edges[edge];
    const Paint& paint = *scene.paint;
    if (!paint.edgeColors.empty()) return paint.colorOf(edge, scene.pose->countOf(edge));
    if (!scene.subject->isTree() || scene.pose->endsAtCluster({source, target}))
        return mix(scene.colorOf(source), scene.colorOf(target), 0.5);
    for (const NodeId end : {source, target})
        if (scene.tree().parentEdge[end] == edge) return paint.nodeColors[end];
    return themeOf(scene.style().theme).crossLink;
}

}  // namespace

Model solidModel(const Scene& scene, const Drawing& drawing) {
    const Graph& graph = scene.graph();
    const Pose& pose = *scene.pose;
    const auto radiusOf = [&](NodeId node) { return scene.radiusOf(node, drawing.radii[node]); };
    Model model;
    if (scene.nodeShape) model.nodeShape = *scene.nodeShape;
    for (const NodeId node : graph.nodes()) {
        if (!pose.shows(node)) continue;
        Model::Node solid{drawing.positions[node], radiusOf(node), channelsOf(scene.colorOf(node))};
        if (const auto box = drawing.boxOf(node))
            solid.boxSize = glm::dvec3(box->high - box->low) + 2 * solid.radius;
        model.addNode(scene.labelOf(node).empty() ? graph.id(node) : scene.labelOf(node), solid);
    }
    // Stouter than on screen, so that a print holds together.
    constexpr double tubeShare = 0.34;
    for (const EdgeId edge : edgesOnShow(*scene.subject, pose)) {
        const auto [source, target] = graph.edges[edge];
        const std::vector<glm::dvec3> route = edgeRoute(graph, drawing, edge);
        const double radius = tubeShare *
                              std::max(std::sqrt(1.0 * pose.countOf(edge) / pose.mostMerged), 0.3) *
                              std::min(radiusOf(pose.shownAs(source)), radiusOf(pose.shownAs(target)));
        if (route.size() > 2 || route.front() != route.back())
            model.addTube(route, radius, channelsOf(colorOf(scene, edge)));
    }
    for (const Levels::Place& place : pose.levels.places)
        model.addNode(
            scene.subject->clusters()->name(place.cluster),
            {place.ball.centre, place.ball.radius, channelsOf(scene.paint->clusterColors[place.cluster])});
    const double thinnest = drawing.radii.empty() ? 0 : tubeShare * std::ranges::max(drawing.radii) / 2;
    for (const std::span<const Levels::Rod> rods :
         {std::span(pose.levels.edges), std::span(pose.levels.links)})
        for (const Levels::Rod& rod : rods)
            model.addTube(std::array{rod.from, rod.to}, std::max(rod.radius, thinnest),
                          channelsOf(scene.paint->clusterColors[rod.fromCluster]));
    return model;
}

}  // namespace orrery::engine
