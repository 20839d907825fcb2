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
    const Appearance& appearance = *scene.appearance;
    if (!appearance.edgeColors.empty()) return appearance.colorOf(edge, scene.visible->countOf(edge));
    if (!scene.laidOut->isTree() || scene.visible->endsAtCluster({source, target}))
        return mix(scene.colorOf(source), scene.colorOf(target), 0.5);
    for (const NodeId end : {source, target})
        if (scene.tree().parentEdge[end] == edge) return appearance.nodeColors[end];
    return themeOf(scene.style().theme).crossLink;
}

}  // namespace

Model solidModel(const Scene& scene, const Drawing& drawing) {
    const Graph& graph = scene.graph();
    const VisibleGeometry& visible = *scene.visible;
    const auto radiusOf = [&](NodeId node) { return scene.radiusOf(node, drawing.radii[node]); };
    Model model;
    if (scene.nodeShape) model.nodeShape = *scene.nodeShape;
    for (const NodeId node : graph.nodes()) {
        if (!visible.shows(node)) continue;
        Model::Node solid{drawing.positions[node], radiusOf(node), channelsOf(scene.colorOf(node))};
        if (const auto box = drawing.boxOf(node))
            solid.boxSize = glm::dvec3(box->high - box->low) + 2 * solid.radius;
        model.addNode(scene.labelOf(node).empty() ? graph.id(node) : scene.labelOf(node), solid);
    }
    // Stouter than on screen, so that a print holds together.
    constexpr double tubeShare = 0.34;
    for (const EdgeId edge : edgesOnShow(*scene.laidOut, visible)) {
        const auto [source, target] = graph.edges[edge];
        const std::vector<glm::dvec3> route = edgeRoute(graph, drawing, edge);
        const double radius = tubeShare *
                              std::max(std::sqrt(1.0 * visible.countOf(edge) / visible.mostMerged), 0.3) *
                              std::min(radiusOf(visible.shownAs(source)), radiusOf(visible.shownAs(target)));
        if (route.size() > 2 || route.front() != route.back())
            model.addTube(route, radius, channelsOf(colorOf(scene, edge)));
    }
    for (const Levels::Place& place : visible.levels.places)
        model.addNode(scene.laidOut->clusters()->name(place.cluster),
                      {place.ball.centre, place.ball.radius,
                       channelsOf(scene.appearance->clusterColors[place.cluster])});
    const double thinnest = drawing.radii.empty() ? 0 : tubeShare * std::ranges::max(drawing.radii) / 2;
    for (const std::span<const Levels::Segment> segments :
         {std::span(visible.levels.edges), std::span(visible.levels.links)})
        for (const Levels::Segment& segment : segments)
            model.addTube(std::array{segment.from, segment.to}, std::max(segment.radius, thinnest),
                          channelsOf(scene.appearance->clusterColors[segment.fromCluster]));
    return model;
}

}  // namespace orrery::engine
