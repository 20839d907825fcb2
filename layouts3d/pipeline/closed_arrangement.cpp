#include "layouts3d/pipeline/closed_arrangement.hpp"

#include "layouts3d/clustering/closed_balls.hpp"
#include "layouts3d/graph/search.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {
namespace {

/// All but the drawing.
Arrangement startVisible(const VisibleGraph& visible, NodeId root, NodeId focus) {
    const auto shown = [&](NodeId node) { return node == noNode ? noNode : visible.ofNode[node]; };
    return {.hierarchy = findHierarchy(visible.graph, shown(root)),
            .focus = shown(focus),
            .clusters = std::make_shared<const ClusterTree>(visible.graph, visible.graph.clusters)};
}

}  // namespace

Arrangement arrangeVisible(const VisibleGraph& visible, const LayoutChoice& choice, Progress& progress,
                           NodeId root, NodeId focus) {
    Arrangement result = startVisible(visible, root, focus);
    const Clusters* open = result.clusters->empty() ? nullptr : &result.clusters->asClusters();
    drawArrangement(result, visible.graph, choice, open, progress);
    return result;
}

ClosedArrangement arrangeClosed(const Document& document, LayoutRequest request, std::uint32_t level,
                                Progress& progress) {
    if (!request.clusters.wantsAny()) request.clusters.source = ClusterSource::Auto;
    const Graph& graph = document.graph;
    const LayoutChoice choice = chooseLayout(document, request);
    const bool redraws = redrawsWhenClosed(choice);
    Arrangement whole =
        redraws ? startArrangement(document, request, progress) : arrange(document, request, progress);
    if (redraws) whole.clusters = chooseClusters(document, request, whole.hierarchy, nullptr, progress);

    const ClusterTree& tree = *whole.clusters;
    const Folding folding = foldClusters(graph, tree, closedAtLevel(tree, level));
    ClosedArrangement result{whole.clusters, makeVisibleGraph(graph, tree, folding)};
    const NodeId root = request.root ? requireNode(graph, *request.root) : noNode;
    if (redraws) {
        result.arrangement = arrangeVisible(result.visible, choice, progress, root, whole.focus);
    } else {
        result.arrangement = startVisible(result.visible, root, whole.focus);
        result.arrangement.drawing = closedDrawing(tree, folding, result.visible, whole.drawing);
        result.arrangement.asStored = whole.asStored;
        result.arrangement.layoutSeconds = whole.layoutSeconds;
    }
    return result;
}

}  // namespace orrery
