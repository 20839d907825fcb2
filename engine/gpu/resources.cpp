#include "engine/gpu/resources.hpp"

#include <algorithm>
#include <utility>

namespace orrery::gpu {
namespace {

std::size_t aligned(std::size_t bytes) {
    return (bytes + 15) / 16 * 16;
}

}  // namespace

void HostBuffer::reset(std::span<const std::size_t> pieceBytes) {
    used_ = 0;
    std::size_t needed = 16;
    for (const std::size_t bytes : pieceBytes) needed += aligned(bytes);
    if (needed <= mapped_.size()) return;

    using Usage = vk::BufferUsageFlagBits;
    using Memory = vk::MemoryPropertyFlagBits;
    const std::size_t size = std::max(needed, 2 * std::exchange(mapped_, {}).size());
    buffer_ = device_->logical().createBuffer(
        {.size = size,
         .usage = Usage::eVertexBuffer | Usage::eIndexBuffer | Usage::eTransferSrc | Usage::eTransferDst});
    memory_ =
        device_->allocate(buffer_.getMemoryRequirements(), Memory::eHostVisible | Memory::eHostCoherent);
    buffer_.bindMemory(*memory_, 0);
    mapped_ = {static_cast<std::byte*>(memory_.mapMemory(0, size)), size};
}

vk::DeviceSize HostBuffer::append(std::span<const std::byte> piece) {
    std::ranges::copy(piece, mapped_.subspan(used_, piece.size()).begin());
    return std::exchange(used_, used_ + aligned(piece.size()));
}

Image::Image(const Device& device, glm::uvec2 size, vk::Format format, vk::ImageUsageFlags usage)
    : size_(size),
      aspect_(format == depthFormat ? vk::ImageAspectFlagBits::eDepth : vk::ImageAspectFlagBits::eColor) {
    image_ = device.logical().createImage({.imageType = vk::ImageType::e2D,
                                           .format = format,
                                           .extent = extentOf(size),
                                           .mipLevels = 1,
                                           .arrayLayers = 1,
                                           .usage = usage});
    memory_ = device.allocate(image_.getMemoryRequirements(), vk::MemoryPropertyFlagBits::eDeviceLocal);
    image_.bindMemory(*memory_, 0);
    view_ = device.logical().createImageView({.image = *image_,
                                              .viewType = vk::ImageViewType::e2D,
                                              .format = format,
                                              .subresourceRange = {aspect_, 0, 1, 0, 1}});
}

void Image::prepare(const Commands& commands, vk::ImageLayout layout) {
    changeLayout(commands, *image_, std::exchange(layout_, layout), layout, aspect_);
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

}  // namespace orrery::gpu
