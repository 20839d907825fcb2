#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <vulkan/vulkan_core.h>

#include "layouts3d/core/error.hpp"

namespace orrery {

struct DeviceOptions {
    std::string device;  ///< A device's number or a part of its name; empty picks the best.
    /// If set, the validation layer runs, with synchronisation checks, and every message comes here.
    std::function<void(std::string_view)> onValidation;
    /// For a window: the extensions that its system needs, and how to make its surface.
    std::vector<const char*> instanceExtensions;
    std::function<VkSurfaceKHR(VkInstance)> makeSurface;
};

/// The device ran out of memory or was lost. A new Renderer may work again.
class DeviceFailure : public Error {
public:
    using Error::Error;
};

}  // namespace orrery
