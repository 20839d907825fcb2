#pragma once

#include <memory>

#include "layouts3d/clustering/visible_graph.hpp"
#include "layouts3d/core/progress.hpp"
#include "layouts3d/metrics/orthogonal.hpp"

namespace orrery {

/// A layout's drawing of the visible graph alone. Scenes keep the whole graph's numbers, so that selections
/// and morphs carry over when clusters open and close; hence the lifting.
struct Redrawing {
    Folding folding;
    VisibleGraph visible;
    Drawing drawing;
    double layoutSeconds = 0;

    /// Of the whole graph: each member lies where its closed cluster does, and an edge that stands for others
    /// has their route.
    Drawing lifted(const Drawing& ofVisible) const;
    Drawing lifted() const { return lifted(drawing); }
    void lift(OrthogonalMetrics& metrics) const;
    /// The reverse of lifted().
    Drawing lowered(const Drawing& ofWhole) const;
};

/// Null if no cluster with members is closed.
std::shared_ptr<const Redrawing> redrawClosed(const Graph& graph, const ClusterTree& tree,
                                              const ClusterVector<bool>& closed, const LayoutChoice& choice,
                                              Progress& progress);

}  // namespace orrery
