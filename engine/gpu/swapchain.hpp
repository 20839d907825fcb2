#pragma once

#include <vector>

#include "engine/gpu/resources.hpp"

namespace orrery::gpu {

/// Shows finished frames on the device's surface, and follows the window's size.
class Swapchain {
public:
    explicit Swapchain(const Device& device);
    ~Swapchain();
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;

    /// False if the window changed meanwhile and wants another frame.
    bool present(Image& frame);

private:
    void rebuild(glm::uvec2 wantedSize);
    void copy(const Commands& commands, Image& frame, vk::Image target) const;

    const Device& device_;
    vk::raii::SwapchainKHR chain_{nullptr};
    vk::SurfaceFormatKHR format_;
    glm::uvec2 size_{};
    std::vector<vk::Image> images_;
    vk::raii::Semaphore acquired_;
    std::vector<vk::raii::Semaphore> copied_;
};

}  // namespace orrery::gpu
