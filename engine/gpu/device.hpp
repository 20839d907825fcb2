#pragma once

// Slow to compile: only files in engine/gpu include this.
#define VULKAN_HPP_NO_STRUCT_CONSTRUCTORS
#define VULKAN_HPP_ENABLE_DYNAMIC_LOADER_TOOL 0
#define VULKAN_HPP_NO_SETTERS
#define VULKAN_HPP_NO_SPACESHIP_OPERATOR
#define VULKAN_HPP_NO_SMART_HANDLE

#include <cstdint>
#include <functional>

#include <vulkan/vulkan_raii.hpp>

#include "engine/gpu/device_options.hpp"

namespace orrery::gpu {

using Commands = vk::raii::CommandBuffer;

/// A Vulkan 1.3 device with one queue. The error for finding none says why each was passed over.
class Device {
public:
    explicit Device(DeviceOptions options);
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    const vk::raii::Device& logical() const { return device_; }
    const vk::raii::PhysicalDevice& physical() const { return physical_; }
    const vk::raii::Queue& queue() const { return queue_; }
    vk::SurfaceKHR surface() const { return *surface_; }

    vk::raii::DeviceMemory allocate(const vk::MemoryRequirements& needs,
                                    vk::MemoryPropertyFlags properties) const;

    /// Records commands, submits them and waits, so that no resource is ever in use between calls.
    void run(const std::function<void(const Commands&)>& record, vk::Semaphore wait = {},
             vk::Semaphore signal = {}) const;

private:
    void createInstance();
    void choosePhysicalDevice();
    void createDevice();

    DeviceOptions options_;
    vk::raii::Context context_{vkGetInstanceProcAddr};
    vk::raii::Instance instance_{nullptr};
    vk::raii::DebugUtilsMessengerEXT messenger_{nullptr};
    vk::raii::SurfaceKHR surface_{nullptr};
    vk::raii::PhysicalDevice physical_{nullptr};
    std::uint32_t family_ = 0;
    vk::raii::Device device_{nullptr};
    vk::raii::Queue queue_{nullptr};
    vk::raii::CommandPool pool_{nullptr};
    Commands commands_{nullptr};
    vk::raii::Fence done_{nullptr};
};

}  // namespace orrery::gpu
