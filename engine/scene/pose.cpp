#include "engine/scene/pose.hpp"

#include <algorithm>

#include "engine/scene/hiding.hpp"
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
/// A hyperbolic drawing needs its detail tree only to morph.
constexpr std::uint32_t mostHyperbolicMorphed = 200'000;

constexpr std::size_t mostMergedInBall = 1500;

std::shared_ptr<const Drawing> pulledAndMagnified(const Subject& subject, const PoseSettings& settings) {
    std::shared_ptr<const Drawing> drawing = subject.drawing;
    if (!settings.pins.empty() && subject.isElastic())
        drawing = std::make_shared<const Drawing>(
            withPins(subject.graph(), subject.dataset->adjacency(), *drawing, settings.pins));
    if (settings.magnified && subject.flat)
        drawing = std::make_shared<const Drawing>(withDensestMagnified(*drawing));
    return drawing;
}

std::shared_ptr<const Contraction> contractionOf(const Subject& subject, const ClusterView& view) {
    if (subject.redrawing) return {subject.redrawing, &subject.redrawing->contraction()};
    if (!subject.clusters() || !view.mayClose()) return nullptr;
    Contraction contraction =
        contractClusters(subject.graph(), *subject.clusters(), view.closed(*subject.clusters()));
    return contraction.closed.empty() ? nullptr : std::make_shared<const Contraction>(std::move(contraction));
}

using SharedWeights = std::shared_ptr<const NodeVector<std::uint32_t>>;

SharedWeights weighClosed(const Subject& subject, const Pose& pose) {
    if (!pose.contraction)
        return subject.isTree() ? SharedWeights(subject.pipeline.hierarchy, &subject.weight())
                                : SharedWeights(subject.dataset, &subject.weight());
    NodeVector<std::uint32_t> weight = subject.weight();
    for (const ClusterId cluster : pose.contraction->closed)
        if (const NodeId shown = pose.shownAs(subject.clusters()->centralMember(cluster)); shown != noNode)
            weight[shown] += static_cast<std::uint32_t>(subject.clusters()->members(cluster).size());
    return std::make_shared<const NodeVector<std::uint32_t>>(std::move(weight));
}

void placeClosedBalls(const Subject& subject, const Contraction& contraction, Drawing& drawing) {
    const std::vector<ClusterBall> balls = closedBalls(*subject.clusters(), contraction, drawing);
    for (std::size_t at = 0; at < balls.size(); ++at) {
        const NodeId node = subject.clusters()->centralMember(contraction.closed[at]);
        drawing.positions[node] = balls[at].centre;
        drawing.radii[node] = balls[at].radius;
        if (!drawing.boxes.empty()) drawing.boxes[node].reset();
    }
}

std::shared_ptr<const Drawing> turnedAndFolded(const Subject& subject, const Pose& pose) {
    if (pose.angles.empty() && pose.standIn.empty()) return pose.placed;
    Drawing drawing = *pose.placed;
    if (!pose.angles.empty()) {
        const ConeTurn turn(subject.tree(), drawing, pose.coneAxis, {}, pose.angles);
        for (const NodeId node : drawing.positions.ids())
            drawing.positions[node] = turn.carried(node, drawing.positions[node]);
    }
    const bool hasBalls = pose.contraction && !subject.redrawing;
    if (hasBalls && subject.look != Look::Hyperbolic) placeClosedBalls(subject, *pose.contraction, drawing);
    if (hasBalls && !drawing.bends.points.empty()) {
        const Bends routed = std::exchange(drawing.bends, {});
        for (const EdgeId edge : subject.graph().edges.ids())
            drawing.bends.append(routed[edge].first(
                pose.endsAtCluster(subject.graph().edges[edge]) ? 0 : routed[edge].size()));
    }
    for (const NodeId node : pose.standIn.ids()) {
        if (pose.shows(node)) continue;
        drawing.radii[node] = 0;
        if (pose.standIn[node] != noNode) drawing.positions[node] = drawing.positions[pose.standIn[node]];
    }
    return std::make_shared<const Drawing>(std::move(drawing));
}

/// A tree's own edges stay straight, and so do those that stand for many already.
std::shared_ptr<const Drawing> bundled(const Subject& subject, const Pose& pose, double strength) {
    const Graph& graph = subject.graph();
    Drawing drawing = *pose.drawing;
    const Bends all = bundleEdges(graph, *subject.clusters(), drawing, strength);
    for (const EdgeId edge : graph.edges.ids()) {
        const Edge ends = graph.edges[edge];
        const bool inTree = subject.isTree() && (subject.tree().parentEdge[ends.source] == edge ||
                                                 subject.tree().parentEdge[ends.target] == edge);
        drawing.bends.append(all[edge].first(inTree || pose.endsAtCluster(ends) ? 0 : all[edge].size()));
    }
    return std::make_shared<const Drawing>(std::move(drawing));
}

NodeVector<ConeBase> findCones(const Subject& subject, const Pose& pose) {
    const Hierarchy& tree = subject.tree();
    const auto hangsInPlace = [&](NodeId node) {
        return pose.shows(node) &&
               (pose.closedAt(node) == noCluster || subject.clusters()->hasHead(pose.closedAt(node)));
    };
    const auto& positions = pose.drawing->positions;
    const glm::dvec3 across = glm::cross(pose.coneAxis, glm::dvec3(0, 0, 1));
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
            // Most families surround their parent's axis, and then that circle is the exact one.
            Circle onAxis;
            for (const Circle& child : children)
                onAxis.radius = std::max(onAxis.radius, glm::length(child.centre));
            const Circle fitted = enclose(children);
            const Circle& base = fitted.radius < 0.9 * onAxis.radius ? fitted : onAxis;
            const glm::dvec3 centre = glm::dot(offset, pose.coneAxis) * pose.coneAxis +
                                      base.centre.x * across + glm::dvec3(0, 0, base.centre.y);
            cones[node] = {centre, static_cast<float>(base.radius)};
        }
    });
    return cones;
}

Stance stanceOnShow(const Subject& subject) {
    const bool isModel = subject.pipeline.asStored && subject.dataset->document.format == "mesh";
    return isModel || subject.look == Look::Orthogonal ? Stance::Level : subject.traits.stance;
}

void noteMergedEdges(const Subject& subject, std::span<const EdgeId> edges, Pose& pose) {
    for (const EdgeId edge : edges) {
        pose.mostMerged = std::max(pose.mostMerged, pose.countOf(edge));
        if (subject.look == Look::Hyperbolic && pose.endsAtCluster(subject.graph().edges[edge]))
            pose.mergedEdges.push_back(edge);
    }
    std::ranges::sort(pose.mergedEdges, {},
                      [&](EdgeId edge) { return std::pair(~pose.countOf(edge), edge); });
    pose.mergedEdges.resize(std::min(pose.mergedEdges.size(), mostMergedInBall));
}

}  // namespace

bool canBundle(const Subject& subject) {
    return subject.clusters() && !subject.redrawing && subject.look != Look::Hyperbolic &&
           subject.look != Look::Orthogonal && subject.drawing->bends.points.empty();
}

std::vector<EdgeId> edgesOnShow(const Subject& subject, const Pose& pose) {
    const Graph& graph = subject.graph();
    std::vector<bool> leftOut(graph.edgeCount());
    if (subject.isTree() && !pose.allCrossLinks)
        for (const EdgeId edge : subject.tree().crossLinks)
            leftOut[indexOf(edge)] = !pose.contraction || !pose.endsAtCluster(graph.edges[edge]);
    std::vector<EdgeId> edges;
    makeRoom(edges, graph.edgeCount());
    for (const EdgeId edge : graph.edges.ids()) {
        const auto [source, target] = graph.edges[edge];
        const NodeId from = pose.shownAs(source);
        const NodeId to = pose.shownAs(target);
        const bool insideAFold = from == to && (from != source || to != target);
        const bool routeIsStale = (from != source || to != target) && !subject.drawing->bends[edge].empty() &&
                                  !pose.endsAtCluster(graph.edges[edge]);
        if (!leftOut[indexOf(edge)] && from != noNode && to != noNode && !insideAFold && !routeIsStale &&
            pose.countOf(edge) > 0)
            edges.push_back(edge);
    }
    return edges;
}

Pose poseSubject(const Subject& subject, const PoseSettings& settings, Progress& progress) {
    progress.report("Preparing the view", 0);
    Pose pose{.placed = pulledAndMagnified(subject, settings),
              .contraction = contractionOf(subject, settings.clusters),
              .stance = stanceOnShow(subject),
              .coneAxis = subject.traits.coneAxis.value_or(glm::dvec3())};
    pose.standIn = findStandIns(subject, settings.hiding, settings.clusters, pose.contraction.get());
    pose.weight = weighClosed(subject, pose);
    if (subject.look == Look::Cones && settings.turn.node != noNode)
        pose.angles = anglesToFront(subject.tree(), *subject.drawing, pose.coneAxis, settings.turn.node,
                                    settings.turn.front);
    pose.drawing = turnedAndFolded(subject, pose);
    pose.isBundled = settings.bundling > 0 && canBundle(subject);
    if (pose.isBundled) pose.drawing = bundled(subject, pose, settings.bundling);
    for (const NodeId node : subject.graph().nodes()) pose.shownCount += pose.shows(node) ? 1 : 0;
    if (subject.look == Look::Cones) pose.cones = findCones(subject, pose);
    pose.levels = findLevels(subject, pose);
    if (subject.clusters() && !subject.clusters()->empty() && subject.look != Look::Hyperbolic &&
        pose.levels.places.empty())
        pose.hulls = findHulls(subject, pose);

    const CrossLinks links = settings.crossLinks;
    pose.allCrossLinks = links == CrossLinks::All ||
                         (links == CrossLinks::Auto && subject.tree().crossLinks.size() <= fewCrossLinks);
    const bool needsDetail =
        subject.look != Look::Hyperbolic || subject.graph().nodeCount() <= mostHyperbolicMorphed;
    if (!needsDetail && !pose.contraction) return pose;
    const std::vector<EdgeId> edges = edgesOnShow(subject, pose);
    pose.shownEdges = static_cast<std::uint32_t>(edges.size());
    if (pose.contraction) noteMergedEdges(subject, edges, pose);
    if (needsDetail)
        pose.detail = DetailTree(subject.graph(), *pose.drawing, *pose.weight, edges, pose.standIn, progress);
    return pose;
}

}  // namespace orrery::engine
