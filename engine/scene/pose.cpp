#include "engine/scene/pose.hpp"

#include <algorithm>

#include "engine/scene/hiding.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/circle_packing.hpp"
#include "layouts3d/trees/cone.hpp"

namespace orrery {
namespace {

/// More cross-links than this bury the tree, so by default only the selection's are shown.
constexpr std::size_t fewCrossLinks = 300;
/// A hyperbolic drawing needs its detail tree only to morph.
constexpr std::uint32_t mostHyperbolicMorphed = 200'000;

std::shared_ptr<const Drawing> turnedAndFolded(const Subject& subject, const Pose& pose) {
    if (pose.angles.empty() && pose.standIn.empty()) return subject.drawing;
    Drawing drawing = *subject.drawing;
    if (!pose.angles.empty()) {
        const ConeTurn turn(subject.tree(), drawing, pose.coneAxis, {}, pose.angles);
        for (const NodeId node : drawing.positions.ids())
            drawing.positions[node] = turn.carried(node, drawing.positions[node]);
    }
    for (const NodeId node : pose.standIn.ids()) {
        if (pose.shows(node)) continue;
        drawing.radii[node] = 0;
        if (pose.standIn[node] != noNode) drawing.positions[node] = drawing.positions[pose.standIn[node]];
    }
    return std::make_shared<const Drawing>(std::move(drawing));
}

NodeVector<ConeBase> findCones(const Hierarchy& tree, const Pose& pose) {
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
                if (!pose.shows(child)) continue;
                offset = positions[child] - positions[node];
                children.push_back({{glm::dot(offset, across), offset.z}});
            }
            if (children.size() < 2 || !pose.shows(node)) continue;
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

}  // namespace

std::vector<EdgeId> edgesOnShow(const Subject& subject, const Pose& pose) {
    const Graph& graph = subject.graph();
    std::vector<bool> leftOut(graph.edgeCount());
    if (subject.isTree() && !pose.allCrossLinks)
        for (const EdgeId edge : subject.tree().crossLinks) leftOut[indexOf(edge)] = true;
    std::vector<EdgeId> edges;
    makeRoom(edges, graph.edgeCount());
    for (const EdgeId edge : graph.edges.ids()) {
        const auto [source, target] = graph.edges[edge];
        const NodeId from = pose.shownAs(source);
        const NodeId to = pose.shownAs(target);
        const bool insideAFold = from == to && (from != source || to != target);
        const bool routeIsStale = !subject.drawing->bends[edge].empty() && (from != source || to != target);
        if (!leftOut[indexOf(edge)] && from != noNode && to != noNode && !insideAFold && !routeIsStale)
            edges.push_back(edge);
    }
    return edges;
}

Pose poseSubject(const Subject& subject, const Recipe& recipe, Progress& progress) {
    progress.report("Preparing the view", 0);
    Pose pose{.standIn = findStandIns(subject, recipe.hiding),
              .coneAxis = coneAxis(subject.drawing->layout).value_or(glm::dvec3())};
    if (subject.look == Look::Cones && recipe.turn.node != noNode)
        pose.angles = anglesToFront(subject.tree(), *subject.drawing, pose.coneAxis, recipe.turn.node,
                                    recipe.turn.front);
    pose.drawing = turnedAndFolded(subject, pose);
    for (const NodeId node : subject.graph().nodes()) pose.shownCount += pose.shows(node) ? 1 : 0;
    if (subject.look == Look::Cones) pose.cones = findCones(subject.tree(), pose);

    const CrossLinks links = recipe.style.crossLinks;
    pose.allCrossLinks = links == CrossLinks::All ||
                         (links == CrossLinks::Auto && subject.tree().crossLinks.size() <= fewCrossLinks);
    if (subject.look != Look::Hyperbolic || subject.graph().nodeCount() <= mostHyperbolicMorphed)
        pose.detail = DetailTree(subject.graph(), *pose.drawing, subject.weight(), edgesOnShow(subject, pose),
                                 pose.standIn, progress);
    return pose;
}

}  // namespace orrery
