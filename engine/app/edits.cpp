#include "engine/app/edits.hpp"

#include <algorithm>

namespace orrery::engine::gui {
namespace {

bool isOneOf(const Measure& measure, std::initializer_list<Measure::Kind> kinds) {
    return std::ranges::find(kinds, measure.kind) != kinds.end();
}

std::vector<NodeId> chosenNodes(const Scene& scene) {
    const Recipe& recipe = scene.recipe;
    std::vector<NodeId> nodes(recipe.marked.begin(), recipe.marked.end());
    if (recipe.selection == noNode) return nodes;
    nodes.push_back(recipe.selection);
    if (!recipe.marked.empty()) return nodes;
    if (recipe.pathStart != noNode) {
        for (const EdgeId edge : scene.highlight.path)
            nodes.insert(nodes.end(), {scene.graph().edges[edge].source, scene.graph().edges[edge].target});
    } else if (scene.subject->isTree()) {
        nodes = scene.tree().subtree(recipe.selection);
    } else {
        for (const Neighbour& next : scene.subject->dataset->adjacency()[recipe.selection])
            nodes.push_back(next.node);
    }
    return nodes;
}

}  // namespace

void forgetMeasures(Recipe& recipe, std::initializer_list<Measure::Kind> kinds) {
    for (Measure* measure : {&recipe.style.colorBy, &recipe.style.sizeBy})
        if (isOneOf(*measure, kinds)) *measure = {};
    if (recipe.hiding.filter && isOneOf(recipe.hiding.filter->measure, kinds)) recipe.hiding.filter.reset();
}

void changeLayout(Recipe& recipe, LayoutRequest request) {
    if (request.layout != recipe.layout.layout)
        forgetMeasures(recipe, {Measure::Kind::Bends, Measure::Kind::Length});
    if (request.root != recipe.layout.root) recipe.hiding.folded.clear();
    const bool otherClusters =
        infoOf(request.clusters.source).needsDrawing || request.root != recipe.layout.root;
    if (otherClusters) recipe.clusters = {.level = recipe.clusters.level};
    recipe.layout = std::move(request);
    recipe.turn = {};
    recipe.pins.clear();
    recipe.litEdges.clear();
    recipe.magnified = false;
    recipe.compaction.reset();
    recipe.splitStep.reset();
}

void changeClusters(Recipe& recipe, ClusterRequest request) {
    recipe.clusters = {.level = request.wantsAny() ? recipe.clusters.level : 0};
    if (!request.wantsAny()) forgetMeasures(recipe, {Measure::Kind::Cluster});
    recipe.layout.clusters = std::move(request);
}

void lightPathTo(Recipe& recipe, NodeId node) {
    if (recipe.pathStart == noNode) recipe.pathStart = recipe.selection;
    if (recipe.pathStart == node) recipe.pathStart = noNode;
    recipe.selection = node;
}

void toggleFold(Recipe& recipe, const Scene& scene, NodeId node) {
    std::set<NodeId>& folded = recipe.hiding.folded;
    if (folded.erase(node) == 0 && scene.tree().size[node] > 1) folded.insert(node);
}

void foldAtDepth(Recipe& recipe, const Scene& scene, std::uint32_t depth) {
    const Hierarchy& tree = scene.tree();
    std::set<NodeId>& folded = recipe.hiding.folded;
    folded.clear();
    for (const NodeId node :
         std::ranges::equal_range(tree.order, depth, {}, [&](NodeId each) { return tree.depth[each]; }))
        if (tree.size[node] > 1) folded.insert(folded.end(), node);
}

void reveal(Recipe& recipe, const Scene& scene, NodeId node) {
    Hiding& hiding = recipe.hiding;
    if (hiding.vicinity) hiding.vicinity->centre = node;
    const bool isSelectedCluster = scene.pose->shows(node) && scene.recipe.selection == node;
    if (const auto& clusters = scene.subject->clusters(); clusters && !isSelectedCluster)
        recipe.clusters.reveal(*clusters, clusters->clusterOf(node));
    if (scene.pose->shows(node)) return;
    if (scene.pose->shownAs(node) == noNode && !hiding.vicinity) hiding.filter.reset();
    for (const NodeId above : scene.tree().pathTo(node))
        if (above != node) hiding.folded.erase(above);
}

void toggleClusterAt(Recipe& recipe, const Scene& scene, NodeId node) {
    const auto& clusters = scene.subject->clusters();
    if (!clusters) return;
    const ClusterId cluster =
        scene.pose->closedAt(node) != noCluster ? scene.pose->closedAt(node) : clusters->clusterOf(node);
    if (cluster != noCluster) recipe.clusters.toggle(*clusters, cluster);
}

std::vector<NodeId> nodesToGroup(const Scene& scene) {
    std::set<NodeId> nodes;
    std::set<ClusterId> closed;
    for (const NodeId node : chosenNodes(scene)) {
        nodes.insert(node);
        if (scene.pose->closedAt(node) != noCluster) closed.insert(scene.pose->closedAt(node));
    }
    for (const ClusterId cluster : closed)
        nodes.insert(scene.subject->clusters()->members(cluster).begin(),
                     scene.subject->clusters()->members(cluster).end());
    return {nodes.begin(), nodes.end()};
}

void groupSelection(Recipe& recipe, const Scene& scene) {
    std::vector<NodeId> nodes = nodesToGroup(scene);
    if (nodes.empty()) return;
    ClusterRequest& request = recipe.layout.clusters;
    // A layout that keeps clusters together has found some unasked, and they stay.
    if (!request.wantsAny() && scene.subject->clusters()) request.source = ClusterSource::Auto;
    request.groups.push_back({.nodes = std::move(nodes)});
    recipe.marked.clear();
    recipe.pathStart = noNode;
}

}  // namespace orrery::engine::gui
