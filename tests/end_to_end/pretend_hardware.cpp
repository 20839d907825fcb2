// Preloaded into Orrery, this stands in for hardware, steered by files in the working folder. "lose-device"
// loses the Vulkan device once, "exhaust-device" fails one allocation, and "gamepad" holds six axes.

#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string_view>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <dlfcn.h>
#include <vulkan/vulkan_core.h>

namespace {

VKAPI_ATTR VkResult VKAPI_CALL submitOrFail(VkQueue queue, std::uint32_t count, const VkSubmitInfo* work,
                                            VkFence fence) {
    return std::remove("lose-device") == 0 ? VK_ERROR_DEVICE_LOST : vkQueueSubmit(queue, count, work, fence);
}

VKAPI_ATTR VkResult VKAPI_CALL allocateOrFail(VkDevice device, const VkMemoryAllocateInfo* wanted,
                                              const VkAllocationCallbacks* allocator,
                                              VkDeviceMemory* memory) {
    return std::remove("exhaust-device") == 0 ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                                              : vkAllocateMemory(device, wanted, allocator, memory);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL findDeviceFunction(VkDevice device, const char* name) {
    if (std::string_view(name) == "vkAllocateMemory")
        return reinterpret_cast<PFN_vkVoidFunction>(allocateOrFail);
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

int glfwJoystickIsGamepad(int jid) {
    return jid == GLFW_JOYSTICK_1 && std::ifstream("gamepad") ? GLFW_TRUE : GLFW_FALSE;
}

int glfwGetGamepadState(int /*jid*/, GLFWgamepadstate* state) {
    std::ifstream file("gamepad");
    for (float& axis : state->axes) file >> axis;
    return file ? GLFW_TRUE : GLFW_FALSE;
}
