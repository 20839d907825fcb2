#include "engine/app/edits.hpp"

#include <algorithm>
#include <tuple>

#include "engine/scene/renumbering.hpp"

namespace orrery::engine::gui {
namespace {

bool isOneOf(const Measure& measure, std::initializer_list<Measure::Kind> kinds) {
    return std::ranges::find(kinds, measure.kind) != kinds.end();
}

std::vector<NodeId> chosenNodes(const Scene& scene) {
    const SceneSettings& settings = scene.settings;
    std::vector<NodeId> nodes(settings.marked.begin(), settings.marked.end());
    if (settings.selection == noNode) return nodes;
    nodes.push_back(settings.selection);
    if (!settings.marked.empty()) return nodes;
    if (settings.pathStart != noNode) {
        for (const EdgeId edge : scene.highlight.path)
            nodes.insert(nodes.end(), {scene.graph().edges[edge].source, scene.graph().edges[edge].target});
    } else if (scene.laidOut->isTree()) {
        nodes = scene.tree().subtree(settings.selection);
    } else {
        for (const Neighbour& next : scene.laidOut->dataset->adjacency()[settings.selection])
            nodes.push_back(next.node);
    }
    return nodes;
}

}  // namespace

void forgetMeasures(SceneSettings& settings, std::initializer_list<Measure::Kind> kinds) {
    for (Measure* measure : {&settings.style.colorBy, &settings.style.sizeBy})
        if (isOneOf(*measure, kinds)) *measure = {};
    if (settings.hiding.filter && isOneOf(settings.hiding.filter->measure, kinds))
        settings.hiding.filter.reset();
}

void changeLayout(SceneSettings& settings, LayoutRequest request) {
    if (request.layout != settings.layout.layout)
        forgetMeasures(settings, {Measure::Kind::Bends, Measure::Kind::Length});
    if (request.root != settings.layout.root) settings.hiding.folded.clear();
    const bool otherClusters =
        infoOf(request.clusters.source).needsDrawing || request.root != settings.layout.root;
    if (otherClusters) settings.clusters = {.level = settings.clusters.level};
    settings.layout = std::move(request);
    settings.turn = {};
    settings.pins.clear();
    settings.litEdges.clear();
    settings.magnified = false;
    settings.compaction.reset();
    settings.splitStep.reset();
}

void changeClusters(SceneSettings& settings, ClusterRequest request) {
    settings.clusters = {.level = request.wantsAny() ? settings.clusters.level : 0};
    if (!request.wantsAny()) forgetMeasures(settings, {Measure::Kind::Cluster});
    settings.layout.automatic.findsClusters = request.wantsAny();
    settings.layout.clusters = std::move(request);
}

void changePart(SceneSettings& settings, PartRequest part, LayoutRequest layout) {
    renumberNodes(settings, [](NodeId) { return noNode; });
    changeLayout(settings, std::move(layout));
    forgetMeasures(settings, {Measure::Kind::Cluster, Measure::Kind::Bends, Measure::Kind::Length});
    settings.clusters = {};
    settings.part = std::move(part);
}

LayoutRequest layoutCarriedTo(const PartRequest& part, const SceneSettings& settings) {
    // A walk brings its own drawing.
    if (part.walk.empty() != settings.part.walk.empty()) return {.automatic = settings.layout.automatic};
    LayoutRequest layout = settings.layout;
    layout.root = part.isWhole() ? settings.part.root : std::nullopt;
    layout.focus.reset();
    layout.clusters.groups.clear();
    return layout;
}

LayoutRequest layoutOnReturn(LayoutRequest before, const LayoutRequest& now) {
    const LayoutInfo* layout = findLayout(now.layout.value_or(""));
    if (layout && layout->kind == LayoutKind::Tree)
        std::tie(before.layout, before.seed, before.options) = std::tie(now.layout, now.seed, now.options);
    return before;
}

void lightPathTo(SceneSettings& settings, NodeId node) {
    settings.pathFollowsArrows = true;
    if (settings.pathStart == noNode) settings.pathStart = settings.selection;
    if (settings.pathStart == node) settings.pathStart = noNode;
    settings.selection = node;
}

void toggleFold(SceneSettings& settings, const Scene& scene, NodeId node) {
    std::set<NodeId>& folded = settings.hiding.folded;
    if (folded.erase(node) == 0 && scene.tree().size[node] > 1) folded.insert(node);
}

void foldAtDepth(SceneSettings& settings, const Scene& scene, std::uint32_t depth) {
    const Hierarchy& tree = scene.tree();
    std::set<NodeId>& folded = settings.hiding.folded;
    folded.clear();
    for (const NodeId node :
         std::ranges::equal_range(tree.order, depth, {}, [&](NodeId each) { return tree.depth[each]; }))
        if (tree.size[node] > 1) folded.insert(folded.end(), node);
}

void reveal(SceneSettings& settings, const Scene& scene, NodeId node) {
    Hiding& hiding = settings.hiding;
    if (hiding.vicinity) hiding.vicinity->centre = node;
    const bool isSelectedCluster = scene.visible->shows(node) && scene.settings.selection == node;
    if (const auto& clusters = scene.laidOut->clusters(); clusters && !isSelectedCluster)
        settings.clusters.reveal(*clusters, clusters->clusterOf(node));
    if (scene.visible->shows(node)) return;
    if (scene.visible->shownAs(node) == noNode && !hiding.vicinity) {
        hiding.filter.reset();
        hiding.query.clear();
    }
    for (const NodeId above : scene.tree().pathTo(node))
        if (above != node) hiding.folded.erase(above);
}

void toggleClusterAt(SceneSettings& settings, const Scene& scene, NodeId node) {
    const auto& clusters = scene.laidOut->clusters();
    if (!clusters) return;
    const ClusterId cluster = scene.visible->closedAt(node) != noCluster ? scene.visible->closedAt(node)
                                                                         : clusters->clusterOf(node);
    if (cluster != noCluster) settings.clusters.toggle(*clusters, cluster);
}

std::vector<NodeId> nodesToGroup(const Scene& scene) {
    std::set<NodeId> nodes;
    std::set<ClusterId> closed;
    for (const NodeId node : chosenNodes(scene)) {
        nodes.insert(node);
        if (scene.visible->closedAt(node) != noCluster) closed.insert(scene.visible->closedAt(node));
    }
    for (const ClusterId cluster : closed)
        nodes.insert(scene.laidOut->clusters()->members(cluster).begin(),
                     scene.laidOut->clusters()->members(cluster).end());
    return {nodes.begin(), nodes.end()};
}

void groupSelection(SceneSettings& settings, const Scene& scene) {
    std::vector<NodeId> nodes = nodesToGroup(scene);
    if (nodes.empty()) return;
    ClusterRequest& request = settings.layout.clusters;
    // A layout that keeps clusters together has found some unasked, and they stay.
    if (!request.wantsAny() && scene.laidOut->clusters()) request.source = ClusterSource::Auto;
    request.groups.push_back({.nodes = std::move(nodes)});
    settings.marked.clear();
    settings.pathStart = noNode;
}

}  // namespace orrery::engine::gui
