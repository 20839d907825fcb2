#pragma once

#include <span>
#include <vector>

#include "engine/labels/label_layout.hpp"
#include "engine/labels/occlusion_map.hpp"
#include "engine/render/region_labels.hpp"

namespace orrery::engine {

/// The nodes, clusters and edges of a frame that may get labels, and what lies in their way.
class LabelSurvey {
public:
    LabelSurvey() = default;
    /// What has a label in `shown` stays a candidate, so that its label can fade where it is.
    LabelSurvey(const Scene& scene, const DrawList& drawList, const LabelLayout& shown,
                RegionLabels& regions);

    std::span<const LabelCandidate> candidates() const { return candidates_; }
    /// See LabelArea.
    float crowding() const { return crowding_; }
    /// The scene and the draw list must be those that were surveyed.
    Obstruction under(const Scene& scene, const DrawList& drawList, const LabelCandidate& candidate,
                      const Rect& rect) const;

private:
    void addClusters(const Scene& scene, const DrawList& drawList, const LabelLayout& shown, bool hasFocus);

    std::vector<LabelCandidate> candidates_;
    OcclusionMap occlusion_;
    float crowding_ = 0;
};

}  // namespace orrery::engine
