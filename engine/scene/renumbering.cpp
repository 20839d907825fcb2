#include "engine/scene/renumbering.hpp"

#include <algorithm>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/scene/framing.hpp"

namespace orrery::engine {
namespace {

/// The points' centroid, and their mean distance from it.
Ball spreadOf(std::span<const glm::dvec3> points) {
    const auto count = static_cast<double>(points.size());
    Ball spread{{}, 0};
    for (const glm::dvec3& point : points) spread.centre += point / count;
    for (const glm::dvec3& point : points) spread.radius += glm::distance(point, spread.centre) / count;
    return spread;
}

NodeId sameNodeIn(const Scene& to, const Scene& from, NodeId node) {
    return to.laidOut->dataset->fromWhole(from.laidOut->dataset->inWhole(node));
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

std::optional<Camera> cameraCarriedOver(const Scene& earlier, const Camera& camera, const Scene& next) {
    const auto isPlain = [](const Scene& scene) { return &scene.geometry() == &euclideanGeometry(); };
    if (earlier.laidOut->dataset == next.laidOut->dataset || !isPlain(earlier) || !isPlain(next))
        return std::nullopt;
    // The steps of a walk share their coordinates.
    if (!earlier.settings.part.walk.empty() && !next.settings.part.walk.empty()) return camera;
    const bool grows = earlier.graph().nodeCount() < next.graph().nodeCount();
    const std::uint32_t count = (grows ? earlier : next).graph().nodeCount();
    std::vector<glm::dvec3> before;
    std::vector<glm::dvec3> after;
    for (std::uint32_t at = 0; at < count; at += static_cast<std::uint32_t>(count / framingSample + 1)) {
        const NodeId old = grows ? NodeId{at} : sameNodeIn(earlier, next, NodeId{at});
        const NodeId node = grows ? sameNodeIn(next, earlier, NodeId{at}) : NodeId{at};
        if (old == noNode || node == noNode) continue;
        before.push_back(earlier.visible->drawing->positions[old]);
        after.push_back(next.visible->drawing->positions[node]);
    }
    const Ball from = spreadOf(before);
    const Ball to = spreadOf(after);
    if (from.radius == 0 || to.radius == 0) return std::nullopt;
    Camera carried = camera;
    carried.target = to.centre + to.radius / from.radius * (camera.target - from.centre);
    carried.distance *= to.radius / from.radius;
    return carried;
}

std::shared_ptr<const Scene> startOfMorph(const Scene& earlier, const Drawing& before, const Scene& next,
                                          const Drawing& after, const Similarity& carry) {
    Drawing drawing{.positions = after.positions, .radii = NodeVector<float>(after.radii.size())};
    for (glm::dvec3& place : drawing.positions)
        place = (place - carry.shift) / (carry.scale * carry.axisScales);
    for (const NodeId old : before.positions.ids()) {
        const NodeId node = sameNodeIn(next, earlier, old);
        if (node == noNode) continue;
        drawing.positions[node] = before.positions[old];
        drawing.radii[node] = before.radii[old];
    }
    VisibleGeometry visible{.weight = next.visible->weight,
                            .shownCount = earlier.visible->shownCount,
                            .shownEdges = earlier.visible->shownEdges,
                            .coneAxis = next.visible->coneAxis};
    // Most nodes of a larger map do not move, so its ground can be there from the start.
    if (2 * earlier.graph().nodeCount() < next.graph().nodeCount()) visible.regions = next.visible->regions;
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
