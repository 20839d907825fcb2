#include "engine/app/window.hpp"

#include <algorithm>
#include <span>

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <glm/common.hpp>
#include <imgui.h>

namespace orrery {
namespace {

/// Dear ImGui takes a cursor this far out as absent.
constexpr double nowhere = -1e6;

std::string lastError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description ? description : "no reason given";
}

glm::ivec2 comfortableSize() {
    glm::ivec2 screen(1600, 1000);
    glm::vec2 scale(1);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
        glfwGetMonitorContentScale(monitor, &scale.x, &scale.y);
    }
    return glm::min(glm::vec2(1520, 920) * scale, 0.92F * glm::vec2(screen));
}

GLFWmonitor* monitorAt(glm::ivec2 point) {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span(monitors, count)) {
        glm::ivec2 corner(0);
        glm::ivec2 size(0);
        glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &size.x, &size.y);
        if (glm::clamp(point, corner, corner + size) == point) return monitor;
    }
    return glfwGetPrimaryMonitor();
}

}  // namespace

Window::Window(std::optional<glm::uvec2> size) {
    if (glfwInit() == GLFW_FALSE) throw NoDisplay(lastError());
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Orrery");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "orrery");
    const glm::ivec2 wanted = size ? glm::ivec2(*size) : comfortableSize();
    handle_ = glfwCreateWindow(wanted.x, wanted.y, "Orrery", nullptr, nullptr);
    if (!handle_) {
        const std::string cause = lastError();
        glfwTerminate();
        throw Error(fmt::format("cannot open a window: {}", cause));
    }
    glfwSetWindowSizeLimits(handle_, 640, 420, GLFW_DONT_CARE, GLFW_DONT_CARE);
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
    glfwSetKeyCallback(handle_, [](GLFWwindow* handle, int code, int, int action, int) {
        if (code >= 0 && action != GLFW_REPEAT)
            of(handle).events_.emplace_back(Key{code, action == GLFW_PRESS});
    });
    glfwSetMouseButtonCallback(handle_, [](GLFWwindow* handle, int number, int action, int) {
        if (number < ImGuiMouseButton_COUNT)
            of(handle).events_.emplace_back(Button{number, action == GLFW_PRESS});
    });
    glfwSetCursorPosCallback(handle_, [](GLFWwindow* handle, double x, double y) {
        of(handle).events_.emplace_back(Move{{x, y}});
    });
    glfwSetCursorEnterCallback(handle_, [](GLFWwindow* handle, int entered) {
        glm::dvec2 place(nowhere);
        if (entered) glfwGetCursorPos(handle, &place.x, &place.y);
        if (entered || !ImGui::IsAnyMouseDown()) of(handle).events_.emplace_back(Move{place});
    });
    glfwSetScrollCallback(handle_, [](GLFWwindow* handle, double x, double y) {
        of(handle).events_.emplace_back(Scroll{{x, y}});
    });
    glfwSetCharCallback(
        handle_, [](GLFWwindow* handle, unsigned code) { of(handle).events_.emplace_back(Character{code}); });
    glfwSetDropCallback(handle_, [](GLFWwindow* handle, int count, const char** paths) {
        if (count > 0) of(handle).dropped_ = paths[0];
    });
    glfwSetWindowRefreshCallback(handle_, [](GLFWwindow* handle) { of(handle).damaged_ = true; });
    glfwSetFramebufferSizeCallback(handle_, [](GLFWwindow* handle, int, int) { of(handle).damaged_ = true; });
    glfwSetWindowIconifyCallback(handle_, [](GLFWwindow* handle, int) { of(handle).damaged_ = true; });
    glfwSetWindowContentScaleCallback(handle_,
                                      [](GLFWwindow* handle, float, float) { of(handle).damaged_ = true; });
}

DeviceOptions Window::presenting(DeviceOptions options) const {
    std::uint32_t count = 0;
    const char** extensions = glfwGetRequiredInstanceExtensions(&count);
    options.instanceExtensions.assign(extensions, extensions + count);
    options.makeSurface = [handle = handle_](VkInstance instance) {
        VkSurfaceKHR surface = VK_NULL_HANDLE;
        if (glfwCreateWindowSurface(instance, handle, nullptr, &surface) != VK_SUCCESS)
            throw Error(fmt::format("Vulkan cannot draw to this display: {}", lastError()));
        return surface;
    };
    return options;
}

void Window::connectImGui() {
    ImGuiIO& io = ImGui::GetIO();
    for (const auto& [key, code] :
         std::initializer_list<std::pair<ImGuiKey, int>>{{ImGuiKey_Tab, GLFW_KEY_TAB},
                                                         {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
                                                         {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
                                                         {ImGuiKey_UpArrow, GLFW_KEY_UP},
                                                         {ImGuiKey_DownArrow, GLFW_KEY_DOWN},
                                                         {ImGuiKey_Home, GLFW_KEY_HOME},
                                                         {ImGuiKey_End, GLFW_KEY_END},
                                                         {ImGuiKey_Delete, GLFW_KEY_DELETE},
                                                         {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
                                                         {ImGuiKey_Space, GLFW_KEY_SPACE},
                                                         {ImGuiKey_Enter, GLFW_KEY_ENTER},
                                                         {ImGuiKey_KeyPadEnter, GLFW_KEY_KP_ENTER},
                                                         {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
                                                         {ImGuiKey_A, GLFW_KEY_A},
                                                         {ImGuiKey_C, GLFW_KEY_C},
                                                         {ImGuiKey_V, GLFW_KEY_V},
                                                         {ImGuiKey_X, GLFW_KEY_X},
                                                         {ImGuiKey_Y, GLFW_KEY_Y},
                                                         {ImGuiKey_Z, GLFW_KEY_Z}})
        io.KeyMap[key] = code;
    io.ClipboardUserData = handle_;
    io.GetClipboardTextFn = [](void* handle) {
        return glfwGetClipboardString(static_cast<GLFWwindow*>(handle));
    };
    io.SetClipboardTextFn = [](void* handle, const char* text) {
        glfwSetClipboardString(static_cast<GLFWwindow*>(handle), text);
    };
}

bool Window::wait(std::optional<double> seconds) {
    if (damaged_ || hasQueuedInput() || (seconds && *seconds <= 0)) {
        glfwPollEvents();
    } else if (seconds) {
        glfwWaitEventsTimeout(*seconds);
    } else {
        glfwWaitEvents();
    }
    if (size().x == 0) events_.clear();
    return std::exchange(damaged_, false) || hasQueuedInput() || dropped_;
}

void Window::wake() {
    glfwPostEmptyEvent();
}

void Window::feedImGui() {
    ImGuiIO& io = ImGui::GetIO();
    glm::ivec2 points(1);
    glfwGetWindowSize(handle_, &points.x, &points.y);
    const float pixelsAPoint = static_cast<float>(size().x) / static_cast<float>(std::max(points.x, 1));

    // Typing comes in bursts, so a field that has the keyboard takes a whole run of plain characters at once.
    const auto isTyping = [&](const Key& key) {
        return io.WantTextInput && !io.KeyCtrl && key.code < GLFW_KEY_ESCAPE;
    };
    bool moved = false;
    for (bool frameIsFull = false; !frameIsFull && !events_.empty(); events_.pop_front()) {
        const Event& event = events_.front();
        if (const auto* key = std::get_if<Key>(&event)) {
            if (!isTyping(*key) && !io.InputQueueCharacters.empty()) break;
            io.KeysDown[key->code] = key->down;
            frameIsFull = !isTyping(*key);
        } else if (const auto* button = std::get_if<Button>(&event)) {
            if (moved) break;
            io.MouseDown[button->number] = button->down;
            frameIsFull = true;
        } else if (const auto* move = std::get_if<Move>(&event)) {
            io.MousePos = {move->to.x * pixelsAPoint, move->to.y * pixelsAPoint};
            moved = true;
        } else if (const auto* scroll = std::get_if<Scroll>(&event)) {
            io.MouseWheel += scroll->by.y;
        } else {
            io.AddInputCharacter(std::get<Character>(event).code);
        }
    }
    io.KeyCtrl = io.KeysDown[GLFW_KEY_LEFT_CONTROL] || io.KeysDown[GLFW_KEY_RIGHT_CONTROL];
    io.KeyShift = io.KeysDown[GLFW_KEY_LEFT_SHIFT] || io.KeysDown[GLFW_KEY_RIGHT_SHIFT];
    io.KeyAlt = io.KeysDown[GLFW_KEY_LEFT_ALT];
    io.DisplaySize = {static_cast<float>(size().x), static_cast<float>(size().y)};
}

glm::uvec2 Window::size() const {
    glm::ivec2 size(0);
    if (!glfwGetWindowAttrib(handle_, GLFW_ICONIFIED)) glfwGetFramebufferSize(handle_, &size.x, &size.y);
    return size;
}

float Window::scale() const {
    float scale = 1;
    glfwGetWindowContentScale(handle_, &scale, nullptr);
    return scale;
}

double Window::refreshSeconds() {
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode* mode = monitor ? glfwGetVideoMode(monitor) : nullptr;
    return 1.0 / (mode && mode->refreshRate >= 24 ? mode->refreshRate : 60);
}

void Window::shrink() {
    glfwRestoreWindow(handle_);
    glfwSetWindowSize(handle_, 960, 600);
}

void Window::setFullScreen(bool full) {
    if (full == windowed_.has_value()) return;
    if (const auto back = std::exchange(windowed_, std::nullopt)) {
        glfwSetWindowMonitor(handle_, nullptr, back->x, back->y, back->z, back->w, GLFW_DONT_CARE);
        return;
    }
    glm::ivec4& place = windowed_.emplace();
    glfwGetWindowPos(handle_, &place.x, &place.y);
    glfwGetWindowSize(handle_, &place.z, &place.w);
    GLFWmonitor* monitor = monitorAt({place.x + place.z / 2, place.y + place.w / 2});
    if (const GLFWvidmode* mode = monitor ? glfwGetVideoMode(monitor) : nullptr)
        glfwSetWindowMonitor(handle_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

void Window::setTitle(const std::string& title) {
    if (title != title_) glfwSetWindowTitle(handle_, (title_ = title).c_str());
}

bool Window::shouldClose() const {
    return glfwWindowShouldClose(handle_);
}

}  // namespace orrery
