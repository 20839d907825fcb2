#pragma once

#include <optional>
#include <string>

// All that differs between GLFW 3.3, which is built for one window system, and later releases, which choose.

namespace orrery::engine::glfw {

/// Starts GLFW. Returns why there is no display, if there is none.
std::optional<std::string> start();
std::string lastError();
bool isWayland();
/// Lets the desktop match the next window with its desktop entry.
void hintApplication(const char* id, const char* windowClass);

}  // namespace orrery::engine::glfw
