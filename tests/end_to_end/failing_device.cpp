// Preloaded into Orrery, this loses the Vulkan device once whenever a file named "lose-device" appears.

#include <cstdint>
#include <cstdio>
#include <string_view>

#include <dlfcn.h>
#include <vulkan/vulkan_core.h>

namespace {

VKAPI_ATTR VkResult VKAPI_CALL submitOrFail(VkQueue queue, std::uint32_t count, const VkSubmitInfo* work,
                                            VkFence fence) {
    return std::remove("lose-device") == 0 ? VK_ERROR_DEVICE_LOST : vkQueueSubmit(queue, count, work, fence);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL findDeviceFunction(VkDevice device, const char* name) {
    if (std::string_view(name) == "vkQueueSubmit") return reinterpret_cast<PFN_vkVoidFunction>(submitOrFail);
    if (std::string_view(name) == "vkGetDeviceProcAddr")
        return reinterpret_cast<PFN_vkVoidFunction>(findDeviceFunction);
    return vkGetDeviceProcAddr(device, name);
}

}  // namespace

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vkGetInstanceProcAddr(VkInstance instance, const char* pName) {
    if (std::string_view(pName) == "vkGetDeviceProcAddr")
        return reinterpret_cast<PFN_vkVoidFunction>(findDeviceFunction);
    if (std::string_view(pName) == "vkGetInstanceProcAddr")
        return reinterpret_cast<PFN_vkVoidFunction>(vkGetInstanceProcAddr);
    return reinterpret_cast<PFN_vkGetInstanceProcAddr>(dlsym(RTLD_NEXT, "vkGetInstanceProcAddr"))(instance,
                                                                                                  pName);
}
