#include "engine/scene/renumbering.hpp"

#include <algorithm>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/scene/framing.hpp"

namespace orrery::engine {
namespace {

/// The centroid of the nodes that `drawing` shows, and their mean distance from it, at `positions`.
Ball spreadOf(const Drawing& drawing, const NodeVector<glm::dvec3>& positions) {
    Ball spread{{}, 0};
    const auto count =
        static_cast<double>(std::ranges::count_if(drawing.radii, [](float radius) { return radius > 0; }));
    for (const NodeId node : positions.ids())
        if (drawing.radii[node] > 0) spread.centre += positions[node] / count;
    for (const NodeId node : positions.ids())
        if (drawing.radii[node] > 0) spread.radius += glm::distance(positions[node], spread.centre) / count;
    return spread;
}

}  // namespace

void renumberNodes(SceneSettings& settings, const std::function<NodeId(NodeId)>& renumbered) {
    const auto change = [&](NodeId& node) { node = node == noNode ? noNode : renumbered(node); };
    for (NodeId* node : {&settings.selection, &settings.pathStart, &settings.turn.node}) change(*node);
    if (settings.selection == noNode) settings.pathStart = noNode;
    if (settings.turn.node == noNode) settings.turn = {};
    if (auto& vicinity = settings.hiding.vicinity) {
        change(vicinity->centre);
        if (vicinity->centre == noNode) vicinity.reset();
    }
    for (std::set<NodeId>* nodes : {&settings.marked, &settings.hiding.folded}) {
        for (const NodeId node : std::exchange(*nodes, {})) nodes->insert(renumbered(node));
        nodes->erase(noNode);
    }
    for (const auto& [node, place] : std::exchange(settings.pins, {}))
        settings.pins[renumbered(node)] = place;
    settings.pins.erase(noNode);
    std::vector<ClusterGroup>& groups = settings.layout.clusters.groups;
    for (ClusterGroup& group : groups) {
        std::ranges::for_each(group.nodes, change);
        std::erase(group.nodes, noNode);
    }
    std::erase_if(groups, [](const ClusterGroup& group) { return group.nodes.empty(); });
}

std::shared_ptr<const Scene> startOfMorph(const Scene& earlier, const Drawing& before, const Scene& next,
                                          const Drawing& after) {
    Drawing drawing{.positions = after.positions, .radii = NodeVector<float>(after.radii.size())};
    VisibleGeometry visible{.weight = next.visible->weight,
                            .shownEdges = earlier.visible->shownEdges,
                            .coneAxis = next.visible->coneAxis};
    for (const NodeId old : before.positions.ids()) {
        const NodeId node = next.laidOut->dataset->fromWhole(earlier.laidOut->dataset->inWhole(old));
        if (node == noNode) continue;
        drawing.positions[node] = before.positions[old];
        drawing.radii[node] = before.radii[old];
    }
    visible.shownCount = earlier.visible->shownCount;
    const Ball from = spreadOf(drawing, drawing.positions);
    const Ball to = spreadOf(drawing, after.positions);
    // From much farther out, the others would be in the picture only for the morph's last instant.
    constexpr double mostZoom = 8;
    const double scale = from.radius > 0 && to.radius > 0 ? from.radius / to.radius : 1;
    const double reach =
        std::min(scale, mostZoom * from.radius / (boundsOf(next).radius + 1e-300) + scale / 1000);
    for (const NodeId node : drawing.positions.ids())
        if (drawing.radii[node] == 0)
            drawing.positions[node] = from.centre + reach * (after.positions[node] - to.centre);

    visible.placed = visible.drawing = std::make_shared<const Drawing>(std::move(drawing));
    LaidOutGraph laidOut = *next.laidOut;
    laidOut.drawing = visible.drawing;
    laidOut.geometry = &euclideanGeometry();
    laidOut.metrics.reset();
    Scene start = next;
    start.laidOut = std::make_shared<const LaidOutGraph>(std::move(laidOut));
    start.visible = std::make_shared<const VisibleGeometry>(std::move(visible));
    return std::make_shared<const Scene>(std::move(start));
}

}  // namespace orrery::engine
