#pragma once

#include <functional>
#include <memory>

#include "layouts3d/clustering/visible_graph.hpp"
#include "layouts3d/pipeline/arrange.hpp"
#include "layouts3d/pipeline/stage_cache.hpp"

// The one way from a graph to a drawing:
//
//     document ─► plan ─► hierarchy ─► clusters ─► visible graph ─► layout
//
// A stage that picks a time or a part of the graph belongs before the plan. It yields another document, and
// the later stages follow from that.
namespace orrery {

/// A layout's drawing of a whole graph, or a file's own.
struct WholeDrawing {
    Drawing drawing;
    NodeId focus = noNode;  ///< The one asked for, or a stored hyperbolic drawing's.
    double seconds = 0;     ///< See layOutTimed(). It is 0 for a file's own.
};

/// A layout's drawing of the visible graph alone.
struct VisibleArrangement {
    Contraction contraction;
    VisibleGraph visible;
    Arrangement arrangement;
};

/// The outputs of the stages. Two results that compare equal share all their parts.
struct PipelineResult {
    LayoutChoice choice;    ///< See chooseLayout().
    bool asStored = false;  ///< The coordinates are the file's.
    NodeId root = noNode;   ///< The one asked for.
    NodeId focus = noNode;  ///< See WholeDrawing.
    std::shared_ptr<const Hierarchy> hierarchy;
    std::shared_ptr<const ClusterTree> clusters;  ///< Null if neither the request nor the layout wants any.

    // Exactly one of these is present, once the layout has run.
    std::shared_ptr<const WholeDrawing> whole;
    std::shared_ptr<const VisibleArrangement> visibleOnly;

    double layoutSeconds() const;
    bool operator==(const PipelineResult&) const = default;
};

struct PipelineOptions {
    /// Says which clusters are closed; null if none is. It is asked only for a layout that redraws when
    /// closed. Any other draws the whole graph, and the caller puts balls in the place of closed clusters.
    std::function<ClusterVector<bool>(const ClusterTree&)> closed;

    /// If set, it is called with each draft of the whole drawing that `wantsDraft` accepts; see Spectator.
    std::function<void(const PipelineResult& soFar, Drawing draft)> showDraft;
    std::function<bool(double share)> wantsDraft;
};

/// Runs the stages that `runner` has no output for. Throws UsageError, Error and Cancelled.
PipelineResult runPipeline(const std::shared_ptr<const Document>& document, const LayoutRequest& request,
                           const PipelineOptions& options, StageRunner& runner);

/// The same with no earlier results. The result does not refer to the document.
PipelineResult runPipeline(const Document& document, const LayoutRequest& request,
                           const PipelineOptions& options, Progress& progress);

}  // namespace orrery
