#include "engine/window/window.hpp"

#include <algorithm>
#include <span>

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/compat/glfw.hpp"
#include "engine/window/screen.hpp"

namespace orrery::engine::gui {
namespace {

/// Dear ImGui takes a cursor this far out as absent.
constexpr double nowhere = -1e6;

Screen screenOf(GLFWmonitor* monitor) {
    Screen screen{.countsInPoints = glfw::isWayland()};
    if (!monitor) return screen;
    glm::ivec2 pixels(0);
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &pixels.x, &pixels.y);
    if (pixels.x > 0 && pixels.y > 0) screen.pixels = pixels;
    glfwGetMonitorContentScale(monitor, &screen.pixelsAPoint, nullptr);
    return screen;
}

/// Its corner, width and height. Wayland keeps the corner to itself.
glm::ivec4 placeOf(GLFWwindow* window) {
    glm::ivec4 place(0);
    if (!glfw::isWayland()) glfwGetWindowPos(window, &place.x, &place.y);
    glfwGetWindowSize(window, &place.z, &place.w);
    return place;
}

GLFWmonitor* monitorOf(GLFWwindow* window) {
    const glm::ivec4 place = placeOf(window);
    const glm::ivec2 middle(place.x + place.z / 2, place.y + place.w / 2);
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span(monitors, count)) {
        glm::ivec2 corner(0);
        glm::ivec2 size(0);
        glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &size.x, &size.y);
        if (glm::clamp(middle, corner, corner + size) == middle) return monitor;
    }
    return glfwGetPrimaryMonitor();
}

/// Only once a keyboard has shown itself: under Wayland, GLFW has no key map before that and does not check.
KeyboardLayout currentLayout() {
    std::map<KeyPosition, std::string> names;
    for (int code = GLFW_KEY_APOSTROPHE; code <= GLFW_KEY_WORLD_2; ++code) {
        const int scancode = glfwGetKeyScancode(code);
        if (const char* name = scancode > 0 ? glfwGetKeyName(GLFW_KEY_UNKNOWN, scancode) : nullptr)
            names.emplace(keyAt(code), name);
    }
    return KeyboardLayout(std::move(names));
}

}  // namespace

Window::Window(std::optional<glm::uvec2> size) {
    if (const auto problem = glfw::start()) throw NoDisplay(*problem);
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfw::hintApplication("orrery", "Orrery");
    const Screen screen = screenOf(glfwGetPrimaryMonitor());
    const glm::ivec2 wanted = screen.windowSize(size);
    handle_ = glfwCreateWindow(wanted.x, wanted.y, "Orrery", nullptr, nullptr);
    if (!handle_) {
        const std::string cause = glfw::lastError();
        glfwTerminate();
        throw Error(fmt::format("cannot open a window: {}", cause));
    }
    const glm::ivec2 least = screen.windowSize(glm::uvec2(640, 420));
    glfwSetWindowSizeLimits(handle_, least.x, least.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
    noteScreen();
    installCallbacks();
    glfwSetJoystickCallback([](int, int) { glfwPostEmptyEvent(); });
}

Window::~Window() {
    glfwTerminate();
}

Window& Window::of(GLFWwindow* handle) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(handle));
}

void Window::installCallbacks() {
    glfwSetWindowUserPointer(handle_, this);
    glfwSetKeyCallback(handle_, [](GLFWwindow* handle, int code, int, int action, int modifiers) {
        // GLFW does not report a change of layout.
        if (action == GLFW_PRESS) of(handle).input_.setLayout(currentLayout());
        if (code >= 0) of(handle).input_.add(Input::Key{keyAt(code), action, modifiers});
    });
    glfwSetWindowFocusCallback(handle_, [](GLFWwindow* handle, int focused) {
        if (focused) of(handle).input_.setLayout(currentLayout());
        of(handle).damaged_ = true;
    });
    glfwSetMouseButtonCallback(handle_, [](GLFWwindow* handle, int number, int action, int modifiers) {
        if (number < ImGuiMouseButton_COUNT)
            of(handle).input_.add(Input::Button{number, action == GLFW_PRESS, modifiers});
    });
    glfwSetCursorPosCallback(handle_, [](GLFWwindow* handle, double x, double y) {
        of(handle).addMove({x, y});
    });
    glfwSetCursorEnterCallback(handle_, [](GLFWwindow* handle, int entered) {
        glm::dvec2 place(nowhere);
        if (entered) glfwGetCursorPos(handle, &place.x, &place.y);
        if (entered || !ImGui::IsAnyMouseDown()) of(handle).addMove(place);
    });
    glfwSetScrollCallback(handle_, [](GLFWwindow* handle, double, double y) {
        of(handle).input_.add(Input::Scroll{static_cast<float>(y)});
    });
    glfwSetCharCallback(
        handle_, [](GLFWwindow* handle, unsigned code) { of(handle).input_.add(Input::Character{code}); });
    glfwSetWindowPosCallback(handle_, [](GLFWwindow* handle, int, int) { of(handle).noteScreen(); });
    glfwSetDropCallback(handle_, [](GLFWwindow* handle, int count, const char** paths) {
        if (count > 0) of(handle).dropped_ = paths[0];
    });
    glfwSetWindowRefreshCallback(handle_, [](GLFWwindow* handle) { of(handle).damaged_ = true; });
    glfwSetFramebufferSizeCallback(handle_, [](GLFWwindow* handle, int, int) { of(handle).damaged_ = true; });
    glfwSetWindowIconifyCallback(handle_, [](GLFWwindow* handle, int) { of(handle).damaged_ = true; });
    glfwSetWindowContentScaleCallback(handle_,
                                      [](GLFWwindow* handle, float, float) { of(handle).damaged_ = true; });
}

void Window::addMove(glm::dvec2 place) {
    glm::ivec2 units(1);
    glm::ivec2 pixels(1);
    glfwGetWindowSize(handle_, &units.x, &units.y);
    glfwGetFramebufferSize(handle_, &pixels.x, &pixels.y);
    input_.add(Input::Move{place * glm::dvec2(pixels) / glm::dvec2(glm::max(units, 1))});
}

void Window::noteScreen() {
    GLFWmonitor* monitor = monitorOf(handle_);
    const GLFWvidmode* mode = monitor ? glfwGetVideoMode(monitor) : nullptr;
    refreshSeconds_ = 1.0 / (mode && mode->refreshRate >= 24 ? mode->refreshRate : 60);
}

DeviceOptions Window::presenting(DeviceOptions options) const {
    std::uint32_t count = 0;
    const char** extensions = glfwGetRequiredInstanceExtensions(&count);
    options.instanceExtensions.assign(extensions, extensions + count);
    // A Wayland compositor never asks a hidden window for a frame, and presenting in order would wait for
    // that.
    options.prefersMailbox = glfw::isWayland();
    options.makeSurface = [handle = handle_](VkInstance instance) {
        VkSurfaceKHR surface = VK_NULL_HANDLE;
        if (glfwCreateWindowSurface(instance, handle, nullptr, &surface) != VK_SUCCESS)
            throw Error(fmt::format("Vulkan cannot draw to this display: {}", glfw::lastError()));
        return surface;
    };
    return options;
}

void Window::connectImGui() {
    clipboard_ = {[] { return glfwGetClipboardString(nullptr); },
                  [](const char* text) { glfwSetClipboardString(nullptr, text); }};
    imgui::connectInput(clipboard_);
}

bool Window::wait(std::optional<double> seconds) {
    if (damaged_ || (input_.hasQueued() && size_.x > 0) || (seconds && *seconds <= 0)) {
        glfwPollEvents();
    } else if (seconds) {
        glfwWaitEventsTimeout(*seconds);
    } else {
        glfwWaitEvents();
    }
    glm::ivec2 size(0);
    if (!glfwGetWindowAttrib(handle_, GLFW_ICONIFIED)) glfwGetFramebufferSize(handle_, &size.x, &size.y);
    size_ = size;
    return std::exchange(damaged_, false) || input_.hasQueued() || dropped_;
}

void Window::wake() {
    glfwPostEmptyEvent();
}

void Window::startFrame() {
    input_.startFrame();
    ImGui::GetIO().DisplaySize = {static_cast<float>(size().x), static_cast<float>(size().y)};
}

float Window::scale() const {
    float scale = 1;
    glfwGetWindowContentScale(handle_, &scale, nullptr);
    return scale;
}

void Window::shrink() {
    glfwRestoreWindow(handle_);
    const glm::ivec2 small = screenOf(monitorOf(handle_)).windowSize(glm::uvec2(960, 600));
    glfwSetWindowSize(handle_, small.x, small.y);
}

void Window::setFullScreen(bool full) {
    if (full == windowed_.has_value()) return;
    if (const auto back = std::exchange(windowed_, std::nullopt)) {
        glfwSetWindowMonitor(handle_, nullptr, back->x, back->y, back->z, back->w, GLFW_DONT_CARE);
        return;
    }
    windowed_ = placeOf(handle_);
    GLFWmonitor* monitor = monitorOf(handle_);
    if (const GLFWvidmode* mode = monitor ? glfwGetVideoMode(monitor) : nullptr)
        glfwSetWindowMonitor(handle_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

void Window::setTitle(const std::string& title) {
    if (title != title_) glfwSetWindowTitle(handle_, (title_ = title).c_str());
}

bool Window::takeCloseRequest() {
    const bool asked = glfwWindowShouldClose(handle_);
    glfwSetWindowShouldClose(handle_, GLFW_FALSE);
    return asked;
}

void Window::restore() {
    if (glfwGetWindowAttrib(handle_, GLFW_ICONIFIED)) glfwRestoreWindow(handle_);
}

}  // namespace orrery::engine::gui
