#pragma once

#include <vector>

#include "engine/labels/label_layout.hpp"
#include "engine/labels/occlusion_map.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// Whether or not the node is hidden or has a name.
LabelCandidate candidateFor(const Scene& scene, const ProjectedNode& projected, double scale);

/// The most important nodes in the picture that have a name and can be seen, and those with a label in
/// `shown`.
std::vector<LabelCandidate> nodeCandidates(const Scene& scene, const DrawList& drawList,
                                           const OcclusionMap& occlusion, const LabelLayout& shown);

}  // namespace orrery::engine
