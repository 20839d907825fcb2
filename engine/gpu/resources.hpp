#pragma once

#include <cstddef>
#include <span>

#include <glm/vec2.hpp>

#include "engine/gpu/device.hpp"

namespace orrery::gpu {

inline constexpr vk::Format colorFormat = vk::Format::eB8G8R8A8Unorm;
inline constexpr vk::Format depthFormat = vk::Format::eD32Sfloat;
inline constexpr vk::ImageSubresourceLayers colorLayer{.aspectMask = vk::ImageAspectFlagBits::eColor,
                                                       .layerCount = 1};

inline vk::Extent3D extentOf(glm::uvec2 size) {
    return {size.x, size.y, 1};
}

/// Memory that the host writes or reads directly, handed out piece by piece.
class HostBuffer {
public:
    explicit HostBuffer(const Device& device) : device_(&device) {}

    /// Forgets the contents and makes room for pieces of these sizes.
    void reset(std::span<const std::size_t> pieceBytes);
    /// Copies a piece in and returns its offset.
    vk::DeviceSize append(std::span<const std::byte> piece);

    vk::Buffer handle() const { return *buffer_; }
    std::span<const std::byte> bytes() const { return mapped_; }

private:
    const Device* device_;
    vk::raii::DeviceMemory memory_{nullptr};
    vk::raii::Buffer buffer_{nullptr};
    std::span<std::byte> mapped_;
    std::size_t used_ = 0;
};

/// An image in device memory that knows its layout.
class Image {
public:
    Image() = default;
    Image(const Device& device, glm::uvec2 size, vk::Format format, vk::ImageUsageFlags usage);

    /// Orders everything before against everything after, and changes the layout.
    void prepare(const Commands& commands, vk::ImageLayout layout);

    glm::uvec2 size() const { return size_; }
    vk::Image handle() const { return *image_; }
    vk::ImageView view() const { return *view_; }

private:
    glm::uvec2 size_{};
    vk::ImageAspectFlags aspect_;
    vk::ImageLayout layout_ = vk::ImageLayout::eUndefined;
    vk::raii::DeviceMemory memory_{nullptr};
    vk::raii::Image image_{nullptr};
    vk::raii::ImageView view_{nullptr};
};

void changeLayout(const Commands& commands, vk::Image image, vk::ImageLayout from, vk::ImageLayout to,
                  vk::ImageAspectFlags aspect = vk::ImageAspectFlagBits::eColor);

}  // namespace orrery::gpu
