#pragma once

#include <cstdint>

#include "engine/gpu/device_options.hpp"
#include "engine/gpu/vulkan.hpp"

namespace orrery::engine::gpu {

inline constexpr vk::Format colorFormat = vk::Format::eB8G8R8A8Unorm;
inline constexpr vk::Format fieldFormat = vk::Format::eR32G32B32A32Sfloat;
inline constexpr vk::Format depthFormat = vk::Format::eD32Sfloat;

enum class MemoryUse : std::uint8_t {
    Device,    ///< Only the device touches it.
    Upload,    ///< The host writes it, and need not flush.
    Readback,  ///< The host reads it, and must invalidate it first.
};

/// The best Vulkan 1.3 device that starts, with one queue. The error for finding none says why each was
/// passed over.
class Device {
public:
    explicit Device(DeviceOptions options);
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    const DeviceOptions& options() const { return options_; }
    const DeviceInfo& info() const { return info_; }
    const vk::raii::Device& logical() const { return device_; }
    const vk::raii::PhysicalDevice& physical() const { return physical_; }
    const vk::raii::Queue& queue() const { return queue_; }
    std::uint32_t queueFamily() const { return family_; }
    vk::SurfaceKHR surface() const { return *surface_; }

    vk::raii::DeviceMemory allocate(const vk::MemoryRequirements& needs, MemoryUse use) const;
    /// Waits for all submitted work, as one must before replacing what it may use. A lost device is no error
    /// here, so destructors can call this.
    void waitIdle() const noexcept { vkDeviceWaitIdle(*device_); }

private:
    void createInstance();
    void startBestDevice();
    /// Why the device cannot be used; empty once it has started.
    std::string tryToStart(const vk::raii::PhysicalDevice& candidate);

    DeviceOptions options_;
    DeviceInfo info_;
    vk::raii::Context context_{vkGetInstanceProcAddr};
    vk::raii::Instance instance_{nullptr};
    vk::raii::DebugUtilsMessengerEXT messenger_{nullptr};
    vk::raii::SurfaceKHR surface_{nullptr};
    vk::raii::PhysicalDevice physical_{nullptr};
    std::uint32_t family_ = 0;
    vk::raii::Device device_{nullptr};
    vk::raii::Queue queue_{nullptr};
};

}  // namespace orrery::engine::gpu
