#include "engine/compat/glfw.hpp"

#include <cstdint>
#include <string_view>

#include <GLFW/glfw3.h>
#include <wayland-client.h>

#include "layouts3d/core/environment.hpp"
#include "layouts3d/core/owned.hpp"

namespace orrery::engine::glfw {
namespace {

/// Whether there is a compositor that has no input devices at all.
[[maybe_unused]] bool compositorLacksSeat() {
    const Owned<wl_display, wl_display_disconnect> display(wl_display_connect(nullptr));
    if (!display) return false;
    const Owned<wl_registry, wl_registry_destroy> registry(wl_display_get_registry(display.get()));
    const wl_registry_listener listener{
        [](void* found, wl_registry*, std::uint32_t, const char* name, std::uint32_t) {
            if (std::string_view(name) == "wl_seat") *static_cast<bool*>(found) = true;
        },
        [](void*, wl_registry*, std::uint32_t) {}};
    bool hasSeat = false;
    wl_registry_add_listener(registry.get(), &listener, &hasSeat);
    wl_display_roundtrip(display.get());
    return !hasSeat;
}

}  // namespace

std::optional<std::string> start() {
#ifdef GLFW_PLATFORM
    // An inherited socket can be connected to only once. Release 3.4 crashes on a compositor without a seat,
    // and libwayland complains on standard error wherever there is no compositor.
    if (environmentValue("WAYLAND_SOCKET").empty() &&
        (environmentValue("WAYLAND_DISPLAY").empty() || (GLFW_VERSION_MINOR == 4 && compositorLacksSeat())))
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    return glfwInit() == GLFW_TRUE ? std::nullopt : std::optional(lastError());
}

std::string lastError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description ? description : "no reason given";
}

bool isWayland() {
#ifdef GLFW_PLATFORM
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

void hintApplication(const char* id, const char* windowClass) {
    glfwWindowHintString(GLFW_X11_CLASS_NAME, windowClass);
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, id);
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, id);
#endif
}

}  // namespace orrery::engine::glfw
