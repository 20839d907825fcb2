#pragma once

#include <vector>

#include "engine/graphics/draw_list.hpp"
#include "engine/labels/label.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// The labels of those edges in the picture that the style asks for. `hasFocus` says that all but the
/// selection and its relations has receded.
std::vector<LabelCandidate> edgeCandidates(const Scene& scene, const DrawList& drawList, bool hasFocus);

}  // namespace orrery::engine
