#pragma once

#include <optional>

#include "engine/gpu/device_options.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine::gui {

struct WindowOptions {
    DeviceOptions device;
    std::optional<glm::uvec2> size;
    std::optional<double> scale;         ///< By default the desktop's.
    std::optional<double> frameSeconds;  ///< The budget of a moving frame; see FrameTarget for the default.
    std::string
        /// A view, tour or comparison to open. It applies to the settings' source, if that has a path.
        storedFile;
    /// If set, it is called with the first finished scene, unless the graph fails to open.
    std::function<void(const std::shared_ptr<const Scene>&)> onOpened;
};

/// Opens the window with these settings and returns when it is closed. Throws NoDisplay if there is no
/// display.
void runWindow(const SceneSettings& settings, const WindowOptions& options);

}  // namespace orrery::engine::gui
