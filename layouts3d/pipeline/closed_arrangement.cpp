#include "layouts3d/pipeline/closed_arrangement.hpp"

#include <tuple>

#include "layouts3d/clustering/closed_balls.hpp"
#include "layouts3d/pipeline/pipeline.hpp"
#include "layouts3d/registry/timed_layout.hpp"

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
    TimedDrawing timed = layOutTimed(visible.graph, result.hierarchy, choice, progress, result.focus, open);
    result.drawing = std::move(timed.drawing);
    result.layoutSeconds = timed.seconds;
    return result;
}

ClosedArrangement arrangeClosed(const Document& document, LayoutRequest request, std::uint32_t level,
                                Progress& progress) {
    if (!request.clusters.wantsAny()) request.clusters.source = ClusterSource::Auto;
    if (document.drawing && keepsStoredDrawing(document, request) &&
        redrawsWhenClosed(document.drawing->layout)) {
        // A file of the visible graph should be a valid drawing of its layout, which one with balls is not.
        const LayoutChoice& stored = document.drawing->layout;
        std::tie(request.layout, request.seed, request.options) =
            std::tie(stored.name, stored.seed, stored.options);
    }
    const auto closed = [level](const ClusterTree& tree) { return closedAtLevel(tree, level); };
    PipelineResult outputs = runPipeline(document, request, {closed}, progress);
    if (outputs.visibleOnly) {
        VisibleArrangement redrawn = takeOutput(std::move(outputs.visibleOnly));
        return {outputs.clusters, std::move(redrawn.visible), std::move(redrawn.arrangement)};
    }

    const ClusterTree& tree = *outputs.clusters;
    const Contraction contraction = contractClusters(document.graph, tree, closed(tree));
    ClosedArrangement result{outputs.clusters, makeVisibleGraph(document.graph, tree, contraction)};
    result.arrangement = startVisible(result.visible, outputs.root, outputs.focus);
    result.arrangement.drawing = closedDrawing(tree, contraction, result.visible, outputs.whole->drawing);
    result.arrangement.asStored = outputs.asStored;
    result.arrangement.layoutSeconds = outputs.layoutSeconds();
    return result;
}

}  // namespace orrery
