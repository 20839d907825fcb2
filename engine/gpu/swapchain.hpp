#pragma once

#include <optional>
#include <vector>

#include "engine/gpu/frame_queue.hpp"

namespace orrery::engine::gpu {

/// Shows finished frames on the device's surface, and follows the window's size. The device must be idle when
/// it is destroyed.
class Swapchain {
public:
    Swapchain(const Device& device, FrameQueue& queue);

    /// Presents the image; call it at most once a frame. It waits only briefly for a display that takes no
    /// frames.
    Presentation present(Image& frame);

private:
    void rebuild(glm::uvec2 wantedSize);
    void copy(const Commands& commands, Image& frame, vk::Image target);

    const Device& device_;
    FrameQueue& queue_;
    vk::raii::SwapchainKHR chain_{nullptr};
    vk::SurfaceFormatKHR format_;
    std::optional<glm::uvec2> builtFor_;  ///< The frames' size; empty if the chain must be built again.
    glm::uvec2 size_{};                   ///< The nearest to that which the surface allows.
    /// Whether the chain has been optimal at any time since it was built.
    bool wasOptimal_ = false;
    std::vector<vk::Image> images_;
    Image
        reordered_;  ///< The frame in the surface's order of channels, where a blit would change its values.
    std::vector<vk::raii::Semaphore> acquired_;  ///< For each frame in flight.
    std::vector<vk::raii::Semaphore> copied_;    ///< For each image.
};

}  // namespace orrery::engine::gpu
