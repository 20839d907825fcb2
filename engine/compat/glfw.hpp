#pragma once

#include <string_view>

#include <GLFW/glfw3.h>

#include "layouts3d/core/environment.hpp"

// All that differs between GLFW 3.3, which is built for one window system, and later releases, which choose.

namespace orrery::glfw {

/// False if there is no display.
inline bool start() {
#ifdef GLFW_PLATFORM
    // Otherwise libwayland complains on standard error wherever it has no compositor.
    if (environmentValue("WAYLAND_DISPLAY").empty() && environmentValue("WAYLAND_SOCKET").empty())
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    return glfwInit() == GLFW_TRUE;
}

inline bool isWayland() {
#ifdef GLFW_PLATFORM
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

/// Lets the desktop match the next window with its desktop entry.
inline void hintApplication(const char* id, const char* windowClass) {
    glfwWindowHintString(GLFW_X11_CLASS_NAME, windowClass);
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, id);
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, id);
#endif
}

}  // namespace orrery::glfw
