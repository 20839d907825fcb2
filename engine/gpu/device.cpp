#include "engine/gpu/device.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"

namespace orrery::gpu {
namespace {

constexpr const char* validationLayer = "VK_LAYER_KHRONOS_validation";
constexpr std::string_view driverAdvice =
    "Install your graphics card's Vulkan driver, or mesa-vulkan-drivers, which also works without a GPU.";

VKAPI_ATTR VkBool32 VKAPI_CALL forwardMessage(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                              VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                              const VkDebugUtilsMessengerCallbackDataEXT* data,
                                              void* options) {
    static_cast<const DeviceOptions*>(options)->onValidation(data->pMessage);
    return VK_FALSE;
}

int preference(vk::PhysicalDeviceType type) {
    switch (type) {
        case vk::PhysicalDeviceType::eDiscreteGpu: return 4;
        case vk::PhysicalDeviceType::eIntegratedGpu: return 3;
        case vk::PhysicalDeviceType::eVirtualGpu: return 2;
        default: return 1;
    }
}

std::optional<std::uint32_t> findQueueFamily(const vk::raii::PhysicalDevice& device, vk::SurfaceKHR surface) {
    const auto families = device.getQueueFamilyProperties();
    for (std::uint32_t family = 0; family < families.size(); ++family) {
        const bool draws = static_cast<bool>(families[family].queueFlags & vk::QueueFlagBits::eGraphics);
        if (draws && (!surface || device.getSurfaceSupportKHR(family, surface))) return family;
    }
    return std::nullopt;
}

/// Why the device will not do; empty if it will.
std::string_view objection(const vk::raii::PhysicalDevice& device, vk::SurfaceKHR surface) {
    if (device.getProperties().apiVersion < VK_API_VERSION_1_3) return "its driver is older than Vulkan 1.3";
    if (!device.getFeatures().largePoints) return "it cannot draw points wider than a pixel";
    if (!findQueueFamily(device, surface))
        return surface ? "it cannot draw to this display" : "it cannot draw";
    return {};
}

bool isNamed(const std::string& wanted, std::size_t number, std::string_view name) {
    if (wanted.find_first_not_of("0123456789") == std::string::npos)
        return wanted.empty() || wanted == std::to_string(number);
    return foldedForSearch(name).find(foldedForSearch(wanted)) != std::string::npos;
}

}  // namespace

Device::Device(DeviceOptions options) : options_(std::move(options)) {
    try {
        createInstance();
        choosePhysicalDevice();
    } catch (const vk::SystemError& error) {
        throw Error(fmt::format("no Vulkan device was found ({}). {}", error.what(), driverAdvice));
    }
    createDevice();
}

Device::~Device() {
    // The C call: a lost device must not throw from here.
    vkDeviceWaitIdle(*device_);
}

void Device::createInstance() {
    const bool validate = static_cast<bool>(options_.onValidation);
    std::vector<const char*> extensions = options_.instanceExtensions;
    if (validate) {
        const auto isValidation = [](const vk::LayerProperties& layer) {
            return std::string_view(layer.layerName) == validationLayer;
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
                                                    .pfnUserCallback = forwardMessage,
                                                    .pUserData = &options_});
    }
    if (options_.makeSurface) surface_ = vk::raii::SurfaceKHR(instance_, options_.makeSurface(*instance_));
}

void Device::choosePhysicalDevice() {
    std::string passedOver;
    int best = 0;
    const auto candidates = instance_.enumeratePhysicalDevices();
    for (std::size_t number = 0; number < candidates.size(); ++number) {
        const vk::PhysicalDeviceProperties properties = candidates[number].getProperties();
        const std::string_view name = properties.deviceName;
        const std::string_view reason = isNamed(options_.device, number, name)
                                            ? objection(candidates[number], *surface_)
                                            : "--device does not name it";
        if (!reason.empty()) {
            passedOver += fmt::format("\n  {}: {}: {}", number, name, reason);
        } else if (preference(properties.deviceType) > best) {
            best = preference(properties.deviceType);
            physical_ = candidates[number];
        }
    }
    if (best > 0) return;
    if (!options_.device.empty() && !candidates.empty())
        throw UsageError(
            fmt::format("no usable Vulkan device matches '{}'. Give a number or a part of a name:{}",
                        options_.device, passedOver));
    throw Error(fmt::format("no usable Vulkan device was found. {}{}", driverAdvice, passedOver));
}

void Device::createDevice() {
    family_ = findQueueFamily(physical_, *surface_).value_or(0);
    const float priority = 1;
    const vk::DeviceQueueCreateInfo queue{
        .queueFamilyIndex = family_, .queueCount = 1, .pQueuePriorities = &priority};
    const vk::PhysicalDeviceVulkan13Features features13{.synchronization2 = true, .dynamicRendering = true};
    const vk::PhysicalDeviceFeatures features{.largePoints = true};
    const char* const swapchain = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    device_ = physical_.createDevice({.pNext = &features13,
                                      .queueCreateInfoCount = 1,
                                      .pQueueCreateInfos = &queue,
                                      .enabledExtensionCount = *surface_ ? 1U : 0U,
                                      .ppEnabledExtensionNames = &swapchain,
                                      .pEnabledFeatures = &features});
    queue_ = device_.getQueue(family_, 0);
    pool_ = device_.createCommandPool({.queueFamilyIndex = family_});
    commands_ =
        std::move(device_.allocateCommandBuffers({.commandPool = *pool_, .commandBufferCount = 1}).front());
    done_ = device_.createFence({});
}

vk::raii::DeviceMemory Device::allocate(const vk::MemoryRequirements& needs,
                                        vk::MemoryPropertyFlags properties) const {
    const vk::PhysicalDeviceMemoryProperties memory = physical_.getMemoryProperties();
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type)
        if ((needs.memoryTypeBits >> type & 1) &&
            (memory.memoryTypes[type].propertyFlags & properties) == properties)
            return device_.allocateMemory({.allocationSize = needs.size, .memoryTypeIndex = type});
    throw DeviceFailure("the graphics device has no memory of the kind needed");
}

void Device::run(const std::function<void(const Commands&)>& record, vk::Semaphore wait,
                 vk::Semaphore signal) const {
    pool_.reset();
    commands_.begin({.flags = vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    record(commands_);
    commands_.end();
    const vk::PipelineStageFlags waitStage = vk::PipelineStageFlagBits::eAllCommands;
    queue_.submit(vk::SubmitInfo{.waitSemaphoreCount = wait ? 1U : 0U,
                                 .pWaitSemaphores = &wait,
                                 .pWaitDstStageMask = &waitStage,
                                 .commandBufferCount = 1,
                                 .pCommandBuffers = &*commands_,
                                 .signalSemaphoreCount = signal ? 1U : 0U,
                                 .pSignalSemaphores = &signal},
                  *done_);
    if (device_.waitForFences(*done_, true, UINT64_MAX) != vk::Result::eSuccess)
        throw DeviceFailure("the graphics device stopped answering");
    device_.resetFences(*done_);
}

}  // namespace orrery::gpu
