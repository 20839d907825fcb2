// Hands out the replaced Vulkan functions. The file "gamepad" holds a gamepad's six axes.

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <dlfcn.h>

#include "tests/end_to_end/pretend/pretend.hpp"

namespace pretend {
namespace {

PFN_vkVoidFunction replacementOf(std::string_view name);

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL findDeviceFunction(VkDevice device, const char* name) {
    const PFN_vkVoidFunction replacement = replacementOf(name);
    return replacement ? replacement : vkGetDeviceProcAddr(device, name);
}

PFN_vkVoidFunction replacementOf(std::string_view name) {
    static const Replacements all = [] {
        Replacements merged{{"vkGetDeviceProcAddr", as(findDeviceFunction)},
                            {"vkGetInstanceProcAddr", as(vkGetInstanceProcAddr)}};
        for (Replacements part : {deviceReplacements(), memoryReplacements(), displayReplacements()})
            merged.merge(part);
        return merged;
    }();
    const auto found = all.find(name);
    return found == all.end() ? nullptr : found->second;
}

}  // namespace
}  // namespace pretend

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vkGetInstanceProcAddr(VkInstance instance, const char* pName) {
    if (const PFN_vkVoidFunction replacement = pretend::replacementOf(pName)) return replacement;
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
