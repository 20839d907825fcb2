#include "engine/gpu/swapchain.hpp"

#include <algorithm>
#include <array>

#include <glm/common.hpp>

namespace orrery::engine::gpu {
namespace {

/// Several refreshes of any display, and short enough for the window to stay responsive.
constexpr std::uint64_t acquireNanoseconds = 100'000'000;

/// Frames hold sRGB values already, so the best format is one that takes their bytes as they are.
vk::SurfaceFormatKHR chooseFormat(const std::vector<vk::SurfaceFormatKHR>& offered) {
    using Format = vk::Format;
    for (const Format format :
         {colorFormat, Format::eB8G8R8A8Srgb, Format::eR8G8B8A8Unorm, Format::eR8G8B8A8Srgb,
          Format::eA2R10G10B10UnormPack32, Format::eA2B10G10R10UnormPack32}) {
        const vk::SurfaceFormatKHR wanted{format, vk::ColorSpaceKHR::eSrgbNonlinear};
        if (std::ranges::count(offered, wanted) > 0) return wanted;
    }
    return offered.at(0);
}

/// Frames are opaque, so any mode shows them rightly.
vk::CompositeAlphaFlagBitsKHR chooseAlpha(vk::CompositeAlphaFlagsKHR offered) {
    using Alpha = vk::CompositeAlphaFlagBitsKHR;
    for (const Alpha alpha : {Alpha::eOpaque, Alpha::eInherit, Alpha::ePreMultiplied})
        if (offered & alpha) return alpha;
    return Alpha::ePostMultiplied;
}

vk::PresentModeKHR choosePresentMode(const Device& device) {
    constexpr auto mailbox = vk::PresentModeKHR::eMailbox;
    const bool takesMailbox =
        device.options().prefersMailbox &&
        std::ranges::count(device.physical().getSurfacePresentModesKHR(device.surface()), mailbox) > 0;
    return takesMailbox ? mailbox : vk::PresentModeKHR::eFifo;
}

glm::uvec2 sizeOf(vk::Extent2D extent) {
    return {extent.width, extent.height};
}

void blit(const Commands& commands, vk::Image source, vk::Image target, glm::ivec2 size) {
    const std::array<vk::Offset3D, 2> corners{{{}, {size.x, size.y, 1}}};
    commands.blitImage(source, vk::ImageLayout::eTransferSrcOptimal, target,
                       vk::ImageLayout::eTransferDstOptimal,
                       vk::ImageBlit{colorLayer, corners, colorLayer, corners}, vk::Filter::eNearest);
}

}  // namespace

Swapchain::Swapchain(const Device& device, FrameQueue& queue)
    : device_(device),
      queue_(queue),
      format_(chooseFormat(device.physical().getSurfaceFormatsKHR(device.surface()))) {
    while (acquired_.size() < FrameQueue::framesInFlight)
        acquired_.push_back(device.logical().createSemaphore({}));
}

Presentation Swapchain::present(Image& frame) {
    try {
        if (builtFor_ != frame.size()) rebuild(frame.size());
        if (!builtFor_) return Presentation::Withheld;
        const vk::Semaphore acquired = *acquired_[queue_.beginFrame()];
        const auto [acquisition, index] =
            queue_.waitOn([&] { return chain_.acquireNextImage(acquireNanoseconds, acquired); });
        if (acquisition == vk::Result::eTimeout || acquisition == vk::Result::eNotReady)
            return Presentation::Withheld;

        const std::uint32_t image = index;
        queue_.submit(
            Stage::Rest,
            [&](const Commands& commands, UploadBuffer&) { copy(commands, frame, images_[image]); }, acquired,
            *copied_[image]);
        const vk::PresentInfoKHR presenting{.waitSemaphoreCount = 1,
                                            .pWaitSemaphores = &*copied_[image],
                                            .swapchainCount = 1,
                                            .pSwapchains = &*chain_,
                                            .pImageIndices = &image};
        const bool optimal =
            queue_.waitOn([&] { return device_.queue().presentKHR(presenting); }) == vk::Result::eSuccess;
        // A chain that is suboptimal from its start would be so again, and be rebuilt in every frame.
        if (size_ != frame.size() || (!optimal && wasOptimal_)) builtFor_.reset();
        wasOptimal_ = wasOptimal_ || optimal;
        return size_ == frame.size() ? Presentation::Shown : Presentation::Outdated;
    } catch (const vk::OutOfDateKHRError&) {
        builtFor_.reset();
        return Presentation::Outdated;
    }
}

void Swapchain::rebuild(glm::uvec2 wantedSize) {
    device_.waitIdle();
    builtFor_.reset();
    wasOptimal_ = false;
    const vk::SurfaceCapabilitiesKHR surface =
        device_.physical().getSurfaceCapabilitiesKHR(device_.surface());
    size_ = glm::clamp(wantedSize, sizeOf(surface.minImageExtent), sizeOf(surface.maxImageExtent));
    if (size_.x == 0 || size_.y == 0) return;  // Minimised.

    // With the least number, the second frame in flight could have to wait for an image.
    const std::uint32_t mostImages = surface.maxImageCount == 0 ? UINT32_MAX : surface.maxImageCount;
    // Frames are upright, so a turned screen is left to the compositor.
    constexpr auto upright = vk::SurfaceTransformFlagBitsKHR::eIdentity;
    chain_ = device_.logical().createSwapchainKHR(
        {.surface = device_.surface(),
         .minImageCount = std::min(surface.minImageCount + 1, mostImages),
         .imageFormat = format_.format,
         .imageColorSpace = format_.colorSpace,
         .imageExtent = {size_.x, size_.y},
         .imageArrayLayers = 1,
         .imageUsage = vk::ImageUsageFlagBits::eTransferDst,
         .preTransform = surface.supportedTransforms & upright ? upright : surface.currentTransform,
         .compositeAlpha = chooseAlpha(surface.supportedCompositeAlpha),
         .presentMode = choosePresentMode(device_),
         .clipped = true,
         .oldSwapchain = *chain_});
    const auto images = chain_.getImages();
    images_.assign(images.begin(), images.end());
    copied_.clear();
    while (copied_.size() < images_.size()) copied_.push_back(device_.logical().createSemaphore({}));
    builtFor_ = wantedSize;
}

void Swapchain::copy(const Commands& commands, Image& frame, vk::Image target) {
    using Layout = vk::ImageLayout;
    using Usage = vk::ImageUsageFlagBits;
    const glm::uvec2 shared = glm::min(size_, frame.size());
    const auto copyBytes = [&](const Image& source) {
        commands.copyImage(
            source.handle(), Layout::eTransferSrcOptimal, target, Layout::eTransferDstOptimal,
            vk::ImageCopy{
                .srcSubresource = colorLayer, .dstSubresource = colorLayer, .extent = extentOf(shared)});
    };
    frame.prepare(commands, Layout::eTransferSrcOptimal);
    changeLayout(commands, target, Layout::eUndefined, Layout::eTransferDstOptimal);
    if (format_.format == colorFormat || format_.format == vk::Format::eB8G8R8A8Srgb) {
        copyBytes(frame);
    } else if (format_.format == vk::Format::eR8G8B8A8Srgb) {
        // A blit to an sRGB format would encode the values a second time.
        reordered_.resize(device_, shared, vk::Format::eR8G8B8A8Unorm,
                          Usage::eTransferSrc | Usage::eTransferDst | Usage::eSampled);
        reordered_.prepare(commands, Layout::eTransferDstOptimal);
        blit(commands, frame.handle(), reordered_.handle(), shared);
        reordered_.prepare(commands, Layout::eTransferSrcOptimal);
        copyBytes(reordered_);
    } else {
        blit(commands, frame.handle(), target, shared);
    }
    changeLayout(commands, target, Layout::eTransferDstOptimal, Layout::ePresentSrcKHR);
}

}  // namespace orrery::engine::gpu
