#include "engine/gpu/swapchain.hpp"

#include <algorithm>
#include <array>

#include <glm/common.hpp>

namespace orrery::gpu {
namespace {

/// Frames hold sRGB values already, so the best format is one that takes their bytes as they are.
vk::SurfaceFormatKHR chooseFormat(const std::vector<vk::SurfaceFormatKHR>& offered) {
    for (const vk::Format wanted : {colorFormat, vk::Format::eB8G8R8A8Srgb, vk::Format::eR8G8B8A8Unorm})
        if (const auto found = std::ranges::find(offered, wanted, &vk::SurfaceFormatKHR::format);
            found != offered.end())
            return *found;
    return offered.front();
}

glm::uvec2 sizeOf(vk::Extent2D extent) {
    return {extent.width, extent.height};
}

}  // namespace

Swapchain::Swapchain(const Device& device)
    : device_(device),
      format_(chooseFormat(device.physical().getSurfaceFormatsKHR(device.surface()))),
      acquired_(device.logical().createSemaphore({})) {}

Swapchain::~Swapchain() {
    vkDeviceWaitIdle(*device_.logical());
}

bool Swapchain::present(Image& frame) {
    try {
        if (size_ != frame.size()) rebuild(frame.size());
        if (size_.x == 0 || size_.y == 0) return true;
        const std::uint32_t index = chain_.acquireNextImage(UINT64_MAX, *acquired_).second;
        device_.run([&](const Commands& commands) { copy(commands, frame, images_[index]); }, *acquired_,
                    *copied_[index]);
        const vk::Result result = device_.queue().presentKHR({.waitSemaphoreCount = 1,
                                                              .pWaitSemaphores = &*copied_[index],
                                                              .swapchainCount = 1,
                                                              .pSwapchains = &*chain_,
                                                              .pImageIndices = &index});
        const bool fitted = size_ == frame.size();
        if (result == vk::Result::eSuboptimalKHR) size_ = {};
        return fitted;
    } catch (const vk::OutOfDateKHRError&) {
        size_ = {};
        return false;
    }
}

void Swapchain::rebuild(glm::uvec2 wantedSize) {
    device_.logical().waitIdle();
    const vk::SurfaceCapabilitiesKHR surface =
        device_.physical().getSurfaceCapabilitiesKHR(device_.surface());
    size_ = glm::clamp(wantedSize, sizeOf(surface.minImageExtent), sizeOf(surface.maxImageExtent));
    if (size_.x == 0 || size_.y == 0) return;  // Minimised.

    using Alpha = vk::CompositeAlphaFlagBitsKHR;
    chain_ = device_.logical().createSwapchainKHR(
        {.surface = device_.surface(),
         .minImageCount = surface.minImageCount,
         .imageFormat = format_.format,
         .imageColorSpace = format_.colorSpace,
         .imageExtent = {size_.x, size_.y},
         .imageArrayLayers = 1,
         .imageUsage = vk::ImageUsageFlagBits::eTransferDst,
         .preTransform = surface.currentTransform,
         .compositeAlpha =
             surface.supportedCompositeAlpha & Alpha::eOpaque ? Alpha::eOpaque : Alpha::eInherit,
         .presentMode = vk::PresentModeKHR::eFifo,
         .clipped = true,
         .oldSwapchain = *chain_});
    const auto images = chain_.getImages();
    images_.assign(images.begin(), images.end());
    while (copied_.size() < images_.size()) copied_.push_back(device_.logical().createSemaphore({}));
}

void Swapchain::copy(const Commands& commands, Image& frame, vk::Image target) const {
    using Layout = vk::ImageLayout;
    frame.prepare(commands, Layout::eTransferSrcOptimal);
    changeLayout(commands, target, Layout::eUndefined, Layout::eTransferDstOptimal);
    const glm::uvec2 shared = glm::min(size_, frame.size());
    if (format_.format == colorFormat || format_.format == vk::Format::eB8G8R8A8Srgb) {
        commands.copyImage(
            frame.handle(), Layout::eTransferSrcOptimal, target, Layout::eTransferDstOptimal,
            vk::ImageCopy{
                .srcSubresource = colorLayer, .dstSubresource = colorLayer, .extent = extentOf(shared)});
    } else {
        const std::array<vk::Offset3D, 2> corners{
            {{}, {static_cast<std::int32_t>(shared.x), static_cast<std::int32_t>(shared.y), 1}}};
        commands.blitImage(frame.handle(), Layout::eTransferSrcOptimal, target, Layout::eTransferDstOptimal,
                           vk::ImageBlit{colorLayer, corners, colorLayer, corners}, vk::Filter::eNearest);
    }
    changeLayout(commands, target, Layout::eTransferDstOptimal, Layout::ePresentSrcKHR);
}

}  // namespace orrery::gpu
