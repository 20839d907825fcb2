#pragma once

#include <optional>

#include "engine/gpu/device_options.hpp"
#include "engine/scene/view.hpp"

namespace orrery {

struct WindowOptions {
    DeviceOptions device;
    std::optional<glm::uvec2> size;
    std::optional<double> scale;         ///< By default the desktop's.
    std::optional<double> frameSeconds;  ///< See Viewer.
};

/// Opens the window on a recipe and returns when it is closed. Throws NoDisplay if there is none.
void runWindow(const Recipe& recipe, const WindowOptions& options);

}  // namespace orrery
