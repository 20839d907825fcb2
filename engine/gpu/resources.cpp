#include "engine/gpu/resources.hpp"

#include <algorithm>
#include <utility>

namespace orrery::engine::gpu {
namespace {

std::size_t aligned(std::size_t bytes) {
    return (bytes + 15) / 16 * 16;
}

}  // namespace

Buffer::Buffer(const Device& device, std::size_t size, MemoryUse use) {
    using Usage = vk::BufferUsageFlagBits;
    buffer_ = device.logical().createBuffer({.size = size,
                                             .usage = Usage::eVertexBuffer | Usage::eIndexBuffer |
                                                      Usage::eStorageBuffer | Usage::eTransferSrc |
                                                      Usage::eTransferDst});
    memory_ = device.allocate(buffer_.getMemoryRequirements(), use);
    buffer_.bindMemory(*memory_, 0);
    if (use != MemoryUse::Device)
        mapped_ = {static_cast<std::byte*>(memory_.mapMemory(0, VK_WHOLE_SIZE)), size};
}

void UploadBuffer::reset(std::span<const std::size_t> pieceBytes) {
    used_ = 0;
    std::size_t needed = 16;
    for (const std::size_t bytes : pieceBytes) needed += aligned(bytes);
    const std::size_t room = buffer_.mapped().size();
    if (needed > room) buffer_ = Buffer(*device_, std::max(needed, 2 * room), MemoryUse::Upload);
}

std::span<std::byte> UploadBuffer::resetTo(std::size_t bytes) {
    reset({&bytes, 1});
    return buffer_.mapped().first(bytes);
}

vk::DeviceSize UploadBuffer::append(std::span<const std::byte> piece) {
    std::ranges::copy(piece, buffer_.mapped().subspan(used_, piece.size()).begin());
    return std::exchange(used_, used_ + aligned(piece.size()));
}

Image::Image(const Device& device, glm::uvec2 size, vk::Format format, vk::ImageUsageFlags usage,
             vk::ComponentMapping swizzle)
    : size_(size),
      aspect_(format == depthFormat ? vk::ImageAspectFlagBits::eDepth : vk::ImageAspectFlagBits::eColor) {
    image_ = device.logical().createImage({.imageType = vk::ImageType::e2D,
                                           .format = format,
                                           .extent = extentOf(size),
                                           .mipLevels = 1,
                                           .arrayLayers = 1,
                                           .usage = usage});
    memory_ = device.allocate(image_.getMemoryRequirements(), MemoryUse::Device);
    image_.bindMemory(*memory_, 0);
    view_ = device.logical().createImageView({.image = *image_,
                                              .viewType = vk::ImageViewType::e2D,
                                              .format = format,
                                              .components = swizzle,
                                              .subresourceRange = {aspect_, 0, 1, 0, 1}});
}

bool Image::resize(const Device& device, glm::uvec2 size, vk::Format format, vk::ImageUsageFlags usage,
                   vk::ComponentMapping swizzle) {
    if (size == size_) return false;
    if (*image_) device.waitIdle();
    *this = Image(device, size, format, usage, swizzle);
    return true;
}

void Image::prepare(const Commands& commands, vk::ImageLayout layout) {
    changeLayout(commands, *image_, std::exchange(layout_, layout), layout, aspect_);
}

void awaitCopy(const Commands& commands, vk::PipelineStageFlags stage, vk::AccessFlags access) {
    const vk::MemoryBarrier barrier{.srcAccessMask = vk::AccessFlagBits::eTransferWrite,
                                    .dstAccessMask = access};
    commands.pipelineBarrier(vk::PipelineStageFlagBits::eTransfer, stage, {}, barrier, {}, {});
}

void changeLayout(const Commands& commands, vk::Image image, vk::ImageLayout from, vk::ImageLayout to,
                  vk::ImageAspectFlags aspect) {
    using Access = vk::AccessFlagBits2;
    const vk::ImageMemoryBarrier2 barrier{.srcStageMask = vk::PipelineStageFlagBits2::eAllCommands,
                                          .srcAccessMask = Access::eMemoryWrite,
                                          .dstStageMask = vk::PipelineStageFlagBits2::eAllCommands,
                                          .dstAccessMask = Access::eMemoryRead | Access::eMemoryWrite,
                                          .oldLayout = from,
                                          .newLayout = to,
                                          .image = image,
                                          .subresourceRange = {aspect, 0, 1, 0, 1}};
    commands.pipelineBarrier2({.imageMemoryBarrierCount = 1, .pImageMemoryBarriers = &barrier});
}

}  // namespace orrery::engine::gpu
