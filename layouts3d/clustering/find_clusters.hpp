#pragma once

#include "layouts3d/clustering/cluster_request.hpp"
#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// The source itself, or what Auto stands for on this graph.
ClusterSource resolveSource(ClusterSource source, const Graph& graph, const Hierarchy& hierarchy);

/// The same input gives the same tree at any thread count. Only Auto and Hierarchy look at `hierarchy`, and
/// only sources that need a drawing at
/// `drawing`. Throws UsageError for a bad request, Error if the graph or the drawing lacks what the source
/// needs, and Cancelled.
ClusterTree findClusters(const Graph& graph, const Hierarchy& hierarchy, const Drawing* drawing,
                         const ClusterRequest& request, Progress& progress);

/// The same with the graph's own hierarchy and nobody watching.
ClusterTree findClusters(const Graph& graph, const ClusterRequest& request, const Drawing* drawing = nullptr);

}  // namespace orrery
