#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <vulkan/vulkan_core.h>

#include "layouts3d/core/error.hpp"

namespace orrery::engine {

struct DeviceOptions {
    std::string device;  ///< A device's number or a part of its name; empty picks the best.
    /// If set, the validation layer runs, with synchronisation checks, and every message comes here.
    std::function<void(std::string_view)> onValidation;
    /// If set, it is given each line of DeviceInfo::passedOver.
    std::function<void(std::string_view)> onPassedOver;
    /// For a window: the extensions that its system needs, and how to make its surface.
    std::vector<const char*> instanceExtensions;
    std::function<VkSurfaceKHR(VkInstance)> makeSurface;
    /// Presents without waiting for the display, where the driver can. The caller then paces its frames.
    bool prefersMailbox = false;
    /// Has even a software device sum dense pictures, which the processor does far faster.
    bool forcesDeviceSums = false;
    /// The processor sums a picture whose marks take more. This much Vulkan guarantees for one storage
    /// buffer.
    std::size_t mostMarkBytes = std::size_t{1} << 27;
};

/// The device in use, in words for the user.
struct DeviceInfo {
    std::string name;
    std::string_view kind;  ///< Such as "discrete GPU".
    /// A sentence for each device that would have been preferred, with the reason why it is not used.
    std::vector<std::string> passedOver;
    bool sumsDensity = false;  ///< Otherwise the processor does.
};

/// The device ran out of memory or was lost. A new Renderer may work again.
class DeviceFailure : public Error {
public:
    using Error::Error;
};

}  // namespace orrery::engine
