#pragma once

#include <cstddef>
#include <span>

#include <glm/vec2.hpp>

#include "engine/gpu/device.hpp"

namespace orrery::engine::gpu {

inline constexpr vk::ImageSubresourceLayers colorLayer{.aspectMask = vk::ImageAspectFlagBits::eColor,
                                                       .layerCount = 1};

inline vk::Extent3D extentOf(glm::uvec2 size) {
    return {size.x, size.y, 1};
}

/// A buffer with memory of its own.
class Buffer {
public:
    Buffer() = default;
    Buffer(const Device& device, std::size_t size, MemoryUse use);

    vk::Buffer handle() const { return *buffer_; }
    vk::DeviceMemory memory() const { return *memory_; }
    /// Empty for MemoryUse::Device.
    std::span<std::byte> mapped() const { return mapped_; }

private:
    vk::raii::DeviceMemory memory_{nullptr};
    vk::raii::Buffer buffer_{nullptr};
    std::span<std::byte> mapped_;
};

/// What the host sends with one submission, handed out piece by piece.
class UploadBuffer {
public:
    explicit UploadBuffer(const Device& device) : device_(&device) {}

    /// Forgets the contents and makes room for pieces of these sizes.
    void reset(std::span<const std::size_t> pieceBytes);
    /// Forgets the contents, and returns room for one piece at offset 0.
    std::span<std::byte> resetTo(std::size_t bytes);
    /// Copies a piece in and returns its offset.
    vk::DeviceSize append(std::span<const std::byte> piece);

    vk::Buffer handle() const { return buffer_.handle(); }

private:
    const Device* device_;
    Buffer buffer_;
    std::size_t used_ = 0;
};

/// An image in device memory that knows its layout.
class Image {
public:
    Image() = default;

    /// Replaces it, once the device is done with it, unless it has this size. True if it did.
    bool resize(const Device& device, glm::uvec2 size, vk::Format format, vk::ImageUsageFlags usage,
                vk::ComponentMapping swizzle = {});
    /// Orders everything before against everything after, and changes the layout.
    void prepare(const Commands& commands, vk::ImageLayout layout);

    glm::uvec2 size() const { return size_; }
    vk::Image handle() const { return *image_; }
    vk::ImageView view() const { return *view_; }

private:
    Image(const Device& device, glm::uvec2 size, vk::Format format, vk::ImageUsageFlags usage,
          vk::ComponentMapping swizzle);

    glm::uvec2 size_{};
    vk::ImageAspectFlags aspect_;
    vk::ImageLayout layout_ = vk::ImageLayout::eUndefined;
    vk::raii::DeviceMemory memory_{nullptr};
    vk::raii::Image image_{nullptr};
    vk::raii::ImageView view_{nullptr};
};

/// Makes what has been copied into a buffer visible to this later use.
void awaitCopy(const Commands& commands, vk::PipelineStageFlags stage, vk::AccessFlags access);

void changeLayout(const Commands& commands, vk::Image image, vk::ImageLayout from, vk::ImageLayout to,
                  vk::ImageAspectFlags aspect = vk::ImageAspectFlagBits::eColor);

}  // namespace orrery::engine::gpu
