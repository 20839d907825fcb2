// The device's kind, what it lacks, and its queue. The file "lose-device" loses it once.

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <mutex>
#include <set>
#include <span>

#include "tests/end_to_end/pretend/pretend.hpp"

namespace pretend {
namespace {

std::atomic<VkPhysicalDevice>& firstDevice() {
    static std::atomic<VkPhysicalDevice> device = VK_NULL_HANDLE;
    return device;
}

bool lacks(VkPhysicalDevice device, std::string_view what) {
    return isPretended(device) && has("no-" + std::string(what));
}

VkResult enumerateDevices(VkInstance instance, std::uint32_t* count, VkPhysicalDevice* devices) {
    const VkResult result = vkEnumeratePhysicalDevices(instance, count, devices);
    if (devices && *count > 0) firstDevice() = devices[0];
    return result;
}

void getProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties* properties) {
    vkGetPhysicalDeviceProperties(device, properties);
    if (!isPretended(device)) {
        if (has("beside-discrete")) properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
        return;
    }
    for (const auto& [trait, type] : {std::pair("discrete", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU),
                                      std::pair("integrated", VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU),
                                      std::pair("virtual", VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU)}) {
        if (!has(trait)) continue;
        properties->deviceType = type;
        std::snprintf(properties->deviceName, sizeof properties->deviceName, "Pretend GPU");
    }
    if (has("vulkan-1.2")) properties->apiVersion = VK_API_VERSION_1_2;
    if (has("small-images")) properties->limits.maxImageDimension2D = 256;
}

void getFeatures(VkPhysicalDevice device, VkPhysicalDeviceFeatures* features) {
    vkGetPhysicalDeviceFeatures(device, features);
    if (lacks(device, "large-points")) features->largePoints = VK_FALSE;
}

void getFormat(VkPhysicalDevice device, VkFormat format, VkFormatProperties* properties) {
    vkGetPhysicalDeviceFormatProperties(device, format, properties);
    if (format == VK_FORMAT_D32_SFLOAT && lacks(device, "float-depth")) *properties = {};
    if (format == VK_FORMAT_R32G32B32A32_SFLOAT && lacks(device, "float-blending"))
        properties->optimalTilingFeatures &=
            ~VkFormatFeatureFlags{VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT};
}

void getQueues(VkPhysicalDevice device, std::uint32_t* count, VkQueueFamilyProperties* families) {
    vkGetPhysicalDeviceQueueFamilyProperties(device, count, families);
    for (VkQueueFamilyProperties& family : std::span(families, families ? *count : 0)) {
        if (lacks(device, "graphics")) family.queueFlags = VK_QUEUE_COMPUTE_BIT;
        if (lacks(device, "timestamps")) family.timestampValidBits = 0;
    }
}

VkResult enumerateExtensions(VkPhysicalDevice device, const char* layer, std::uint32_t* count,
                             VkExtensionProperties* extensions) {
    if (!lacks(device, "swapchain"))
        return vkEnumerateDeviceExtensionProperties(device, layer, count, extensions);
    *count = 0;
    return VK_SUCCESS;
}

VkResult createDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo* wanted,
                      const VkAllocationCallbacks* allocator, VkDevice* device) {
    return lacks(physical, "start") ? VK_ERROR_INITIALIZATION_FAILED
                                    : vkCreateDevice(physical, wanted, allocator, device);
}

/// The submissions that nobody has waited for yet.
struct Unawaited {
    std::mutex mutex;
    std::set<VkFence> fences;
};

Unawaited& unawaited() {
    static Unawaited submissions;
    return submissions;
}

VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* work, VkFence fence) {
    if (std::remove("lose-device") == 0) return VK_ERROR_DEVICE_LOST;
    const std::scoped_lock lock(unawaited().mutex);
    unawaited().fences.insert(fence);
    if (has("counted")) note("in flight " + std::to_string(unawaited().fences.size()));
    return vkQueueSubmit(queue, count, work, fence);
}

VkResult waitForFences(VkDevice device, std::uint32_t count, const VkFence* fences, VkBool32 all,
                       std::uint64_t timeout) {
    const VkResult result = vkWaitForFences(device, count, fences, all, timeout);
    const std::scoped_lock lock(unawaited().mutex);
    for (VkFence fence : std::span(fences, count)) unawaited().fences.erase(fence);
    return result;
}

}  // namespace

bool isPretended(VkPhysicalDevice device) {
    return device == firstDevice();
}

Replacements deviceReplacements() {
    Replacements replacements{
        {"vkEnumeratePhysicalDevices", as<PFN_vkEnumeratePhysicalDevices>(enumerateDevices)},
        {"vkGetPhysicalDeviceProperties", as<PFN_vkGetPhysicalDeviceProperties>(getProperties)},
        {"vkGetPhysicalDeviceFeatures", as<PFN_vkGetPhysicalDeviceFeatures>(getFeatures)},
        {"vkGetPhysicalDeviceFormatProperties", as<PFN_vkGetPhysicalDeviceFormatProperties>(getFormat)},
        {"vkGetPhysicalDeviceQueueFamilyProperties",
         as<PFN_vkGetPhysicalDeviceQueueFamilyProperties>(getQueues)},
        {"vkEnumerateDeviceExtensionProperties",
         as<PFN_vkEnumerateDeviceExtensionProperties>(enumerateExtensions)},
        {"vkCreateDevice", as<PFN_vkCreateDevice>(createDevice)},
        {"vkQueueSubmit", as<PFN_vkQueueSubmit>(submit)},
        {"vkWaitForFences", as<PFN_vkWaitForFences>(waitForFences)}};
    const auto nothing = [](auto...) {};
    if (has("free-draws"))
        replacements.insert({{"vkCmdDraw", as<PFN_vkCmdDraw>(nothing)},
                             {"vkCmdDrawIndexed", as<PFN_vkCmdDrawIndexed>(nothing)},
                             {"vkCmdCopyImage", as<PFN_vkCmdCopyImage>(nothing)}});
    return replacements;
}

}  // namespace pretend
