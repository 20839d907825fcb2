#pragma once

#include <memory>

#include "layouts3d/metrics/orthogonal.hpp"
#include "layouts3d/pipeline/pipeline.hpp"

namespace orrery::engine {

/// A layout's drawing of the visible graph alone. Scenes keep the whole graph's numbers, so that selections
/// and morphs carry over when clusters open and close; hence the lifting.
class ContractedLayout {
public:
    ContractedLayout(std::shared_ptr<const VisibleArrangement> result, const ClusterTree& clusters);

    const Contraction& contraction() const { return result_->contraction; }
    const VisibleGraph& visible() const { return result_->visible; }
    /// The drawing of the visible graph, with closed clusters sized by their members.
    const Drawing& drawing() const { return drawing_; }

    /// A drawing of the whole graph: each member lies where its closed cluster does, and an edge that stands
    /// for others has their route.
    Drawing lifted(const Drawing& ofVisible) const;
    Drawing lifted() const { return lifted(drawing_); }
    void lift(OrthogonalMetrics& metrics) const;
    /// The reverse of lifted().
    Drawing lowered(const Drawing& ofWhole) const;

private:
    std::shared_ptr<const VisibleArrangement> result_;
    Drawing drawing_;
};

}  // namespace orrery::engine
