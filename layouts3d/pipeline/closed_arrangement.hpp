#pragma once

#include <cstdint>

#include "layouts3d/clustering/visible_graph.hpp"
#include "layouts3d/pipeline/arrange.hpp"

namespace orrery {

/// Runs a layout on the visible graph alone, with its open clusters. `root` and `focus` are nodes of the
/// whole graph, or noNode. The result's nodes and clusters have the visible graph's numbers.
Arrangement arrangeVisible(const VisibleGraph& visible, const LayoutChoice& choice, Progress& progress,
                           NodeId root = noNode, NodeId focus = noNode);

struct ClosedArrangement {
    std::shared_ptr<const ClusterTree> wholeClusters;
    VisibleGraph visible;
    Arrangement arrangement;  ///< Of the visible graph.
};

/// Like arrange(), with the clusters of one depth closed; those of `auto` if the request wants none. A layout
/// that redraws when closed never sees the whole graph. Any other draws all of it, and balls replace members.
ClosedArrangement arrangeClosed(const Document& document, LayoutRequest request, std::uint32_t level,
                                Progress& progress);

}  // namespace orrery
