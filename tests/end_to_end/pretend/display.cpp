// The surface and its swapchain. While the file "hide" exists the display takes no frames; "outdate" and
// "worsen" make one presentation out of date or suboptimal.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <optional>
#include <thread>

#include "tests/end_to_end/pretend/pretend.hpp"

namespace pretend {
namespace {

using Clock = std::chrono::steady_clock;

std::optional<VkFormat> onlyFormat() {
    if (has("bgra-srgb")) return VK_FORMAT_B8G8R8A8_SRGB;
    if (has("rgba")) return VK_FORMAT_R8G8B8A8_UNORM;
    if (has("rgba-srgb")) return VK_FORMAT_R8G8B8A8_SRGB;
    if (has("rgb565")) return VK_FORMAT_R5G6B5_UNORM_PACK16;
    return std::nullopt;
}

VkResult getFormats(VkPhysicalDevice device, VkSurfaceKHR surface, std::uint32_t* count,
                    VkSurfaceFormatKHR* formats) {
    const std::optional<VkFormat> only = onlyFormat();
    if (!only) return vkGetPhysicalDeviceSurfaceFormatsKHR(device, surface, count, formats);
    *count = 1;
    if (formats) *formats = {*only, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR};
    return VK_SUCCESS;
}

VkResult getSupport(VkPhysicalDevice device, std::uint32_t family, VkSurfaceKHR surface,
                    VkBool32* supported) {
    const VkResult result = vkGetPhysicalDeviceSurfaceSupportKHR(device, family, surface, supported);
    if (isPretended(device) && has("no-display")) *supported = VK_FALSE;
    return result;
}

VkResult getCapabilities(VkPhysicalDevice device, VkSurfaceKHR surface, VkSurfaceCapabilitiesKHR* abilities) {
    const VkResult result = vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device, surface, abilities);
    if (isPretended(device) && has("no-transfer"))
        abilities->supportedUsageFlags = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    if (std::ifstream("no-extent")) abilities->minImageExtent = abilities->maxImageExtent = {};
    if (has("tablet")) {
        abilities->currentTransform = VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR;
        abilities->supportedCompositeAlpha = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;
        abilities->maxImageCount = abilities->minImageCount;
    }
    return result;
}

VkResult createSwapchain(VkDevice device, const VkSwapchainCreateInfoKHR* wanted,
                         const VkAllocationCallbacks* allocator, VkSwapchainKHR* chain) {
    note(wanted->presentMode == VK_PRESENT_MODE_MAILBOX_KHR ? "swapchain mailbox" : "swapchain fifo");
    VkSwapchainCreateInfoKHR real = *wanted;
    // The real surface has blue first, and keeps whether the format is sRGB.
    if (onlyFormat())
        real.imageFormat =
            has("rgba-srgb") || has("bgra-srgb") ? VK_FORMAT_B8G8R8A8_SRGB : VK_FORMAT_B8G8R8A8_UNORM;
    if (has("tablet")) real.compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
    return vkCreateSwapchainKHR(device, &real, allocator, chain);
}

VkResult acquire(VkDevice device, VkSwapchainKHR chain, std::uint64_t timeout, VkSemaphore semaphore,
                 VkFence fence, std::uint32_t* index) {
    for (const auto start = Clock::now(); std::ifstream("hide");
         std::this_thread::sleep_for(std::chrono::milliseconds(5)))
        if (static_cast<std::uint64_t>(std::chrono::nanoseconds(Clock::now() - start).count()) >= timeout)
            return VK_TIMEOUT;
    return vkAcquireNextImageKHR(device, chain, timeout, semaphore, fence, index);
}

/// A display of 60 Hz that shows one frame at each refresh, and holds one more.
void awaitRoomInQueue() {
    using Refresh = std::chrono::duration<std::int64_t, std::ratio<1, 60>>;
    static Refresh lastShown{};
    std::this_thread::sleep_until(Clock::time_point(std::chrono::ceil<Clock::duration>(lastShown)));
    lastShown = std::max(lastShown + Refresh(1), std::chrono::ceil<Refresh>(Clock::now().time_since_epoch()));
}

VkResult present(VkQueue queue, const VkPresentInfoKHR* presenting) {
    const VkResult result = vkQueuePresentKHR(queue, presenting);
    if (has("vsync")) awaitRoomInQueue();
    if (has("timed"))
        note("presented " +
             std::to_string(std::chrono::duration<double>(Clock::now().time_since_epoch()).count()));
    if (std::remove("outdate") == 0) return VK_ERROR_OUT_OF_DATE_KHR;
    return std::remove("worsen") == 0 || has("tablet") ? VK_SUBOPTIMAL_KHR : result;
}

}  // namespace

Replacements displayReplacements() {
    return {
        {"vkGetPhysicalDeviceSurfaceFormatsKHR", as<PFN_vkGetPhysicalDeviceSurfaceFormatsKHR>(getFormats)},
        {"vkGetPhysicalDeviceSurfaceSupportKHR", as<PFN_vkGetPhysicalDeviceSurfaceSupportKHR>(getSupport)},
        {"vkGetPhysicalDeviceSurfaceCapabilitiesKHR",
         as<PFN_vkGetPhysicalDeviceSurfaceCapabilitiesKHR>(getCapabilities)},
        {"vkCreateSwapchainKHR", as<PFN_vkCreateSwapchainKHR>(createSwapchain)},
        {"vkAcquireNextImageKHR", as<PFN_vkAcquireNextImageKHR>(acquire)},
        {"vkQueuePresentKHR", as<PFN_vkQueuePresentKHR>(present)}};
}

}  // namespace pretend
