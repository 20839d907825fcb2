#pragma once

#include "engine/compare/comparison.hpp"
#include "engine/scene/unused_settings.hpp"

namespace orrery::engine::gui {

/// The fields of a comparison that have no effect in the window. `scenes` are its panes', in order.
std::vector<Unused> unusedFields(const Comparison& comparison, const Scenes& scenes,
                                 const PictureFormat& format);

/// The same for a camera that is named `key`.
std::vector<Unused> unusedInWindow(const Scene& scene, const Camera& camera, const std::string& key);

}  // namespace orrery::engine::gui
