#include "engine/scene/visible_geometry.hpp"

#include <algorithm>

#include "engine/scene/hiding.hpp"
#include "engine/scene/phylogram_index.hpp"
#include "layouts3d/clustering/bundling.hpp"
#include "layouts3d/clustering/closed_balls.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/drawing/magnify.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/circle_packing.hpp"

namespace orrery::engine {
namespace {

/// More cross-links than this bury the tree, so by default only the selection's are shown.
constexpr std::size_t fewCrossLinks = 300;
constexpr std::size_t mostMergedInBall = 1500;

std::shared_ptr<const Drawing> pulledAndMagnified(const LaidOutGraph& laidOut,
                                                  const VisibilitySettings& settings) {
    std::shared_ptr<const Drawing> drawing = laidOut.drawing;
    if (!settings.pins.empty() && laidOut.isElastic())
        drawing = std::make_shared<const Drawing>(
            withPins(laidOut.graph(), laidOut.dataset->adjacency(), *drawing, settings.pins));
    if (settings.magnified && laidOut.flat)
        drawing = std::make_shared<const Drawing>(withDensestMagnified(*drawing));
    return drawing;
}

std::shared_ptr<const Contraction> contractionOf(const LaidOutGraph& laidOut, const ClusterView& view) {
    if (laidOut.contractedLayout) return {laidOut.contractedLayout, &laidOut.contractedLayout->contraction()};
    if (!laidOut.clusters() || !view.mayClose()) return nullptr;
    Contraction contraction =
        contractClusters(laidOut.graph(), *laidOut.clusters(), view.closed(*laidOut.clusters()));
    return contraction.closed.empty() ? nullptr : std::make_shared<const Contraction>(std::move(contraction));
}

using SharedWeights = std::shared_ptr<const NodeVector<std::uint32_t>>;

SharedWeights weighClosed(const LaidOutGraph& laidOut, const VisibleGeometry& visible) {
    if (!visible.contraction)
        return laidOut.isTree() ? SharedWeights(laidOut.pipeline.hierarchy, &laidOut.weight())
                                : SharedWeights(laidOut.dataset, &laidOut.weight());
    NodeVector<std::uint32_t> weight = laidOut.weight();
    for (const ClusterId cluster : visible.contraction->closed)
        if (const NodeId shown = visible.shownAs(laidOut.clusters()->centralMember(cluster)); shown != noNode)
            weight[shown] += static_cast<std::uint32_t>(laidOut.clusters()->members(cluster).size());
    return std::make_shared<const NodeVector<std::uint32_t>>(std::move(weight));
}

void placeClosedBalls(const LaidOutGraph& laidOut, const Contraction& contraction, Drawing& drawing) {
    const std::vector<ClusterBall> balls = closedBalls(*laidOut.clusters(), contraction, drawing);
    for (std::size_t at = 0; at < balls.size(); ++at) {
        const NodeId node = laidOut.clusters()->centralMember(contraction.closed[at]);
        drawing.positions[node] = balls[at].centre;
        drawing.radii[node] = balls[at].radius;
        if (!drawing.boxes.empty()) drawing.boxes[node].reset();
    }
}

std::shared_ptr<const Drawing> turnedAndFolded(const LaidOutGraph& laidOut, const VisibleGeometry& visible) {
    if (visible.angles.empty() && visible.standIn.empty()) return visible.placed;
    Drawing drawing = *visible.placed;
    if (!visible.angles.empty()) {
        const ConeTurn turn(laidOut.tree(), drawing, visible.coneAxis, {}, visible.angles);
        for (const NodeId node : drawing.positions.ids())
            drawing.positions[node] = turn.carried(node, drawing.positions[node]);
    }
    const bool hasBalls = visible.contraction && !laidOut.contractedLayout;
    if (hasBalls && laidOut.hasFixedPositions()) placeClosedBalls(laidOut, *visible.contraction, drawing);
    if (hasBalls && !drawing.bends.points.empty()) {
        const Bends routed = std::exchange(drawing.bends, {});
        for (const EdgeId edge : laidOut.graph().edges.ids())
            drawing.bends.append(routed[edge].first(
                visible.endsAtCluster(laidOut.graph().edges[edge]) ? 0 : routed[edge].size()));
    }
    for (const NodeId node : visible.standIn.ids()) {
        if (visible.shows(node)) continue;
        drawing.radii[node] = 0;
        if (visible.standIn[node] != noNode)
            drawing.positions[node] = drawing.positions[visible.standIn[node]];
    }
    return std::make_shared<const Drawing>(std::move(drawing));
}

/// A tree's own edges stay straight, and so do those that stand for many already.
std::shared_ptr<const Drawing> bundled(const LaidOutGraph& laidOut, const VisibleGeometry& visible,
                                       double strength) {
    const Graph& graph = laidOut.graph();
    Drawing drawing = *visible.drawing;
    const Bends all = bundleEdges(graph, *laidOut.clusters(), drawing, strength);
    for (const EdgeId edge : graph.edges.ids()) {
        const Edge ends = graph.edges[edge];
        const bool inTree = laidOut.isTree() && (laidOut.tree().parentEdge[ends.source] == edge ||
                                                 laidOut.tree().parentEdge[ends.target] == edge);
        drawing.bends.append(all[edge].first(inTree || visible.endsAtCluster(ends) ? 0 : all[edge].size()));
    }
    return std::make_shared<const Drawing>(std::move(drawing));
}

/// Most families surround their parent's axis, and then the circle around that is the exact one.
Circle baseAround(std::span<Circle> children) {
    Circle onAxis;
    for (const Circle& child : children) onAxis.radius = std::max(onAxis.radius, glm::length(child.centre));
    const Circle fitted = enclose(children);
    return fitted.radius < 0.9 * onAxis.radius ? fitted : onAxis;
}

NodeVector<ConeBase> findCones(const LaidOutGraph& laidOut, const VisibleGeometry& visible) {
    const Hierarchy& tree = laidOut.tree();
    const auto hangsInPlace = [&](NodeId node) {
        return visible.shows(node) &&
               (visible.closedAt(node) == noCluster || laidOut.clusters()->hasHead(visible.closedAt(node)));
    };
    const auto& positions = visible.drawing->positions;
    const glm::dvec3 across = glm::cross(visible.coneAxis, glm::dvec3(0, 0, 1));
    auto cones = filled<NodeVector<ConeBase>>(positions.size());
    parallelChunks(0, static_cast<std::uint32_t>(cones.size()), [&](std::uint32_t from, std::uint32_t to) {
        std::vector<Circle> children;
        for (const NodeId node : std::span(tree.order).subspan(from, to - from)) {
            if (tree.children(node).size() < 2) continue;
            children.clear();
            glm::dvec3 offset{};
            for (const NodeId child : tree.children(node)) {
                if (!hangsInPlace(child)) continue;
                offset = positions[child] - positions[node];
                children.push_back({{glm::dot(offset, across), offset.z}});
            }
            if (children.size() < 2 || !hangsInPlace(node)) continue;
            // Children at depths of their own have no common base.
            const auto liesInBase = [&](NodeId child) {
                const double apart = glm::dot(positions[child] - positions[node] - offset, visible.coneAxis);
                return !hangsInPlace(child) || std::abs(apart) <= 1e-3 * glm::length(offset);
            };
            if (!visible.contraction && !std::ranges::all_of(tree.children(node), liesInBase)) continue;
            const Circle base = baseAround(children);
            const glm::dvec3 centre = glm::dot(offset, visible.coneAxis) * visible.coneAxis +
                                      base.centre.x * across + glm::dvec3(0, 0, base.centre.y);
            cones[node] = {centre, static_cast<float>(base.radius)};
        }
    });
    return cones;
}

Stance stanceOnShow(const LaidOutGraph& laidOut) {
    const bool isModel = laidOut.pipeline.asStored && laidOut.dataset->document.format == "mesh";
    return isModel || laidOut.kind == DrawingKind::Orthogonal ? Stance::Level : laidOut.traits.stance;
}

void noteMergedEdges(const LaidOutGraph& laidOut, std::span<const EdgeId> edges, VisibleGeometry& visible) {
    for (const EdgeId edge : edges) {
        visible.mostMerged = std::max(visible.mostMerged, visible.countOf(edge));
        if (!laidOut.hasFixedPositions() && visible.endsAtCluster(laidOut.graph().edges[edge]))
            visible.mergedEdges.push_back(edge);
    }
    std::ranges::sort(visible.mergedEdges, {},
                      [&](EdgeId edge) { return std::pair(~visible.countOf(edge), edge); });
    visible.mergedEdges.resize(std::min(visible.mergedEdges.size(), mostMergedInBall));
}

}  // namespace

bool canBundle(const LaidOutGraph& laidOut) {
    return laidOut.clusters() && !laidOut.contractedLayout && laidOut.hasFixedPositions() &&
           laidOut.kind != DrawingKind::Orthogonal && laidOut.drawing->bends.points.empty();
}

std::vector<EdgeId> edgesOnShow(const LaidOutGraph& laidOut, const VisibleGeometry& visible) {
    const Graph& graph = laidOut.graph();
    std::vector<bool> leftOut(graph.edgeCount());
    if (laidOut.isTree() && !visible.allCrossLinks)
        for (const EdgeId edge : laidOut.tree().crossLinks)
            leftOut[indexOf(edge)] = !visible.contraction || !visible.endsAtCluster(graph.edges[edge]);
    // In a flat map, nesting shows the tree.
    if (visible.regions && laidOut.flat)
        for (const EdgeId edge : laidOut.tree().parentEdge)
            if (edge != noEdge) leftOut[indexOf(edge)] = true;
    std::vector<EdgeId> edges;
    makeRoom(edges, graph.edgeCount());
    for (const EdgeId edge : graph.edges.ids()) {
        const auto [source, target] = graph.edges[edge];
        const NodeId from = visible.shownAs(source);
        const NodeId to = visible.shownAs(target);
        const bool insideAFold = from == to && (from != source || to != target);
        const bool routeIsStale = (from != source || to != target) && !laidOut.drawing->bends[edge].empty() &&
                                  !visible.endsAtCluster(graph.edges[edge]);
        if (!leftOut[indexOf(edge)] && from != noNode && to != noNode && !insideAFold && !routeIsStale &&
            visible.countOf(edge) > 0)
            edges.push_back(edge);
    }
    return edges;
}

VisibleGeometry findVisibleGeometry(const LaidOutGraph& laidOut, const VisibilitySettings& settings,
                                    Progress& progress) {
    progress.report("Preparing the view", 0);
    VisibleGeometry visible{.placed = pulledAndMagnified(laidOut, settings),
                            .contraction = contractionOf(laidOut, settings.clusters),
                            .stance = stanceOnShow(laidOut),
                            .coneAxis = laidOut.traits.coneAxis.value_or(glm::dvec3())};
    visible.standIn = findStandIns(laidOut, settings.hiding, settings.clusters, visible.contraction.get());
    visible.weight = weighClosed(laidOut, visible);
    if (laidOut.kind == DrawingKind::ConeTree && settings.turn.node != noNode)
        visible.angles = anglesToFront(laidOut.tree(), *laidOut.drawing, visible.coneAxis, settings.turn.node,
                                       settings.turn.front);
    visible.drawing = turnedAndFolded(laidOut, visible);
    visible.isBundled = settings.bundling > 0 && canBundle(laidOut);
    if (visible.isBundled) visible.drawing = bundled(laidOut, visible, settings.bundling);
    for (const NodeId node : laidOut.graph().nodes()) visible.shownCount += visible.shows(node) ? 1 : 0;
    if (laidOut.kind == DrawingKind::ConeTree) visible.cones = findCones(laidOut, visible);
    if (laidOut.geometry == &phylogramGeometry() && !visible.contraction && visible.shownCount > 0)
        visible.phylogram = std::make_shared<const PhylogramIndex>(laidOut, visible);
    if (!settings.magnified || !laidOut.flat) visible.regions = laidOut.drawing->regions;
    visible.levels = findLevels(laidOut, visible);
    if (laidOut.clusters() && !laidOut.clusters()->empty() && laidOut.hasFixedPositions() &&
        visible.levels.places.empty())
        visible.hulls = findHulls(laidOut, visible);

    const CrossLinks links = settings.crossLinks;
    visible.allCrossLinks = links == CrossLinks::All ||
                            (links == CrossLinks::Auto && laidOut.tree().crossLinks.size() <= fewCrossLinks);
    const bool needsDetail = laidOut.graph().nodeCount() <= laidOut.geometry->traits.mostNodesInDetailTree;
    if (!needsDetail && !visible.contraction) return visible;
    const std::vector<EdgeId> edges = edgesOnShow(laidOut, visible);
    visible.shownEdges = static_cast<std::uint32_t>(edges.size());
    if (visible.contraction) noteMergedEdges(laidOut, edges, visible);
    if (needsDetail)
        visible.detail =
            DetailTree(laidOut.graph(), *visible.drawing, *visible.weight, edges, visible.standIn, progress);
    return visible;
}

}  // namespace orrery::engine
