#include "engine/gpu/device.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"

namespace orrery::engine::gpu {
namespace {

constexpr const char* validationLayer = "VK_LAYER_KHRONOS_validation";
constexpr std::string_view driverAdvice =
    "Install your graphics card's Vulkan driver, or mesa-vulkan-drivers, which also works without a GPU.";

void forwardMessage(const char* message, void* options) {
    static_cast<const DeviceOptions*>(options)->onValidation(message);
}

struct DeviceKind {
    vk::PhysicalDeviceType type;
    std::string_view name;
};

/// The most preferred first.
constexpr std::array<DeviceKind, 5> deviceKinds{{{vk::PhysicalDeviceType::eDiscreteGpu, "discrete GPU"},
                                                 {vk::PhysicalDeviceType::eIntegratedGpu, "integrated GPU"},
                                                 {vk::PhysicalDeviceType::eVirtualGpu, "virtual GPU"},
                                                 {vk::PhysicalDeviceType::eOther, "device of unknown kind"},
                                                 {vk::PhysicalDeviceType::eCpu, "software"}}};

std::optional<std::uint32_t> findQueueFamily(const vk::raii::PhysicalDevice& device, vk::SurfaceKHR surface) {
    const auto families = device.getQueueFamilyProperties();
    for (std::uint32_t family = 0; family < families.size(); ++family) {
        const bool draws = static_cast<bool>(families[family].queueFlags & vk::QueueFlagBits::eGraphics);
        if (draws && (!surface || device.getSurfaceSupportKHR(family, surface))) return family;
    }
    return std::nullopt;
}

bool canPresent(const vk::raii::PhysicalDevice& device, vk::SurfaceKHR surface) {
    const auto isSwapchain = [](const vk::ExtensionProperties& extension) {
        return std::string_view(extension.extensionName.data()) == VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    };
    return std::ranges::any_of(device.enumerateDeviceExtensionProperties(), isSwapchain) &&
           findQueueFamily(device, surface) &&
           device.getSurfaceCapabilitiesKHR(surface).supportedUsageFlags &
               vk::ImageUsageFlagBits::eTransferDst;
}

/// Why the device will not do; empty if it will.
std::string objection(const vk::raii::PhysicalDevice& device, vk::SurfaceKHR surface) {
    if (const std::uint32_t version = device.getProperties().apiVersion; version < VK_API_VERSION_1_3)
        return fmt::format("its driver has Vulkan {}.{}, and Orrery needs 1.3", VK_API_VERSION_MAJOR(version),
                           VK_API_VERSION_MINOR(version));
    if (!device.getFeatures().largePoints) return "it cannot draw points wider than a pixel";
    if (!(device.getFormatProperties(depthFormat).optimalTilingFeatures &
          vk::FormatFeatureFlagBits::eDepthStencilAttachment))
        return "it has no depth buffer of 32-bit floats";
    if (!findQueueFamily(device, {})) return "it only computes, and cannot draw";
    if (surface && !canPresent(device, surface)) return "it cannot draw to this display";
    return {};
}

/// Vulkan guarantees it only for half floats.
bool blendsFloats(const vk::raii::PhysicalDevice& device) {
    return static_cast<bool>(device.getFormatProperties(fieldFormat).optimalTilingFeatures &
                             vk::FormatFeatureFlagBits::eColorAttachmentBlend);
}

bool isNamed(const std::string& wanted, std::size_t number, std::string_view name) {
    if (wanted.find_first_not_of("0123456789") == std::string::npos)
        return wanted.empty() || wanted == std::to_string(number);
    return normalisedForSearch(name).find(normalisedForSearch(wanted)) != std::string::npos;
}

/// The properties of memory for a use, the best choice first.
std::vector<vk::MemoryPropertyFlags> memoryChoices(MemoryUse use) {
    using Memory = vk::MemoryPropertyFlagBits;
    switch (use) {
        case MemoryUse::Upload: return {Memory::eHostVisible | Memory::eHostCoherent};
        // Reading uncached memory is many times slower.
        case MemoryUse::Readback: return {Memory::eHostVisible | Memory::eHostCached, Memory::eHostVisible};
        case MemoryUse::Device: break;
    }
    return {Memory::eDeviceLocal, {}};
}

}  // namespace

Device::Device(DeviceOptions options) : options_(std::move(options)) {
    try {
        createInstance();
        startBestDevice();
    } catch (const vk::SystemError& error) {
        throw Error(fmt::format("no Vulkan device was found ({}). {}", error.what(), driverAdvice));
    }
    if (options_.onPassedOver) std::ranges::for_each(info_.passedOver, options_.onPassedOver);
}

void Device::createInstance() {
    const bool validate = static_cast<bool>(options_.onValidation);
    std::vector<const char*> extensions = options_.instanceExtensions;
    if (validate) {
        const auto isValidation = [](const vk::LayerProperties& layer) {
            return std::string_view(layer.layerName.data()) == validationLayer;
        };
        if (std::ranges::none_of(context_.enumerateInstanceLayerProperties(), isValidation))
            throw Error("Vulkan's validation layer is missing. Install vulkan-validationlayers.");
        extensions.insert(extensions.end(),
                          {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME});
    }
    const auto synchronisation = vk::ValidationFeatureEnableEXT::eSynchronizationValidation;
    const vk::ValidationFeaturesEXT features{.enabledValidationFeatureCount = 1,
                                             .pEnabledValidationFeatures = &synchronisation};
    const vk::ApplicationInfo application{.pApplicationName = "Orrery", .apiVersion = VK_API_VERSION_1_3};
    instance_ =
        context_.createInstance({.pNext = validate ? &features : nullptr,
                                 .pApplicationInfo = &application,
                                 .enabledLayerCount = validate ? 1U : 0U,
                                 .ppEnabledLayerNames = &validationLayer,
                                 .enabledExtensionCount = static_cast<std::uint32_t>(extensions.size()),
                                 .ppEnabledExtensionNames = extensions.data()});
    if (validate) {
        using Severity = vk::DebugUtilsMessageSeverityFlagBitsEXT;
        using Type = vk::DebugUtilsMessageTypeFlagBitsEXT;
        messenger_ =
            instance_.createDebugUtilsMessengerEXT({.messageSeverity = Severity::eWarning | Severity::eError,
                                                    .messageType = Type::eValidation | Type::ePerformance,
                                                    .pfnUserCallback = debugCallback<forwardMessage>,
                                                    .pUserData = &options_});
    }
    if (options_.makeSurface) surface_ = vk::raii::SurfaceKHR(instance_, options_.makeSurface(*instance_));
}

void Device::startBestDevice() {
    const auto candidates = instance_.enumeratePhysicalDevices();
    std::string reasons;
    for (const DeviceKind& kind : deviceKinds) {
        for (std::size_t number = 0; number < candidates.size(); ++number) {
            const vk::PhysicalDeviceProperties properties = candidates[number].getProperties();
            if (properties.deviceType != kind.type) continue;
            const std::string name = properties.deviceName.data();
            const bool named = isNamed(options_.device, number, name);
            const std::string reason = named ? tryToStart(candidates[number]) : "--device does not name it";
            if (reason.empty()) {
                info_.name = name;
                info_.kind = kind.name;
                info_.sumsDensity =
                    (kind.type != vk::PhysicalDeviceType::eCpu || options_.forcesDeviceSums) &&
                    blendsFloats(physical_);
                return;
            }
            reasons += fmt::format("\n  {}: {}: {}", number, name, reason);
            if (named) info_.passedOver.push_back(fmt::format("{} is not used: {}.", name, reason));
        }
    }
    if (!options_.device.empty() && !candidates.empty())
        throw UsageError(
            fmt::format("no usable Vulkan device matches '{}'. Give a number or a part of a name:{}",
                        options_.device, reasons));
    throw Error(fmt::format("no usable Vulkan device was found. {}{}", driverAdvice, reasons));
}

std::string Device::tryToStart(const vk::raii::PhysicalDevice& candidate) {
    try {
        if (std::string reason = objection(candidate, *surface_); !reason.empty()) return reason;
        family_ = findQueueFamily(candidate, *surface_).value_or(0);
        const float priority = 1;
        const vk::DeviceQueueCreateInfo queue{
            .queueFamilyIndex = family_, .queueCount = 1, .pQueuePriorities = &priority};
        const vk::PhysicalDeviceVulkan13Features features13{.synchronization2 = true,
                                                            .dynamicRendering = true};
        const vk::PhysicalDeviceFeatures features{.largePoints = true};
        const char* const swapchain = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
        device_ = candidate.createDevice({.pNext = &features13,
                                          .queueCreateInfoCount = 1,
                                          .pQueueCreateInfos = &queue,
                                          .enabledExtensionCount = *surface_ ? 1U : 0U,
                                          .ppEnabledExtensionNames = &swapchain,
                                          .pEnabledFeatures = &features});
    } catch (const vk::SystemError& error) {
        return fmt::format("its driver failed to start ({})", error.what());
    }
    physical_ = candidate;
    queue_ = device_.getQueue(family_, 0);
    return {};
}

vk::raii::DeviceMemory Device::allocate(const vk::MemoryRequirements& needs, MemoryUse use) const {
    const vk::PhysicalDeviceMemoryProperties memory = physical_.getMemoryProperties();
    for (const vk::MemoryPropertyFlags wanted : memoryChoices(use))
        for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type)
            if ((needs.memoryTypeBits >> type & 1) &&
                (memory.memoryTypes[type].propertyFlags & wanted) == wanted)
                return device_.allocateMemory({.allocationSize = needs.size, .memoryTypeIndex = type});
    throw DeviceFailure("the graphics device has no memory of the kind needed");
}

}  // namespace orrery::engine::gpu
