#pragma once

#include <optional>
#include <string>
#include <utility>

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "engine/app/input.hpp"
#include "engine/gpu/device_options.hpp"

struct GLFWwindow;

namespace orrery::engine::gui {

/// There is no display to open a window on.
class NoDisplay : public Error {
public:
    using Error::Error;
};

/// The GLFW window. Its sizes and its input are in the framebuffer's pixels.
class Window {
public:
    /// Without a size it takes most of the screen. Throws NoDisplay.
    explicit Window(std::optional<glm::uvec2> size);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// The options, completed so that the device can present to this window.
    DeviceOptions presenting(DeviceOptions options) const;
    /// Gives ImGui the clipboard and input. Call it once, after the ImGui context is made.
    void connectImGui();

    /// Waits for events at most so long, or for ever. True if there is input or the window wants redrawing.
    bool wait(std::optional<double> seconds);
    /// Ends a wait() from any thread.
    static void wake();
    /// Gives ImGui and keyboard() as many events as one frame can take.
    void startFrame();
    const Keyboard& keyboard() const { return input_.keyboard(); }
    std::optional<std::string> takeDroppedPath() { return std::exchange(dropped_, std::nullopt); }

    /// The size as of the last wait(), so that it holds for a whole frame. Zero while minimised.
    glm::uvec2 size() const { return size_; }
    float scale() const;
    /// The refresh interval of the screen that the window is on.
    double refreshSeconds() const { return refreshSeconds_; }
    /// Resizes the window so that it needs less device memory.
    void shrink();
    /// Restores the window if it is minimised.
    void restore();
    void setFullScreen(bool full);
    void setTitle(const std::string& title);
    /// Whether the desktop has asked it to close since the last call.
    bool takeCloseRequest();

private:
    static Window& of(GLFWwindow* handle);
    void installCallbacks();
    void addMove(glm::dvec2 place);
    void noteScreen();

    GLFWwindow* handle_ = nullptr;
    glm::uvec2 size_{};
    Input input_;
    imgui::Clipboard clipboard_{};
    double refreshSeconds_ = 0;
    std::optional<std::string> dropped_;
    std::string title_;
    std::optional<glm::ivec4> windowed_;  ///< The place and size to return to from full screen.
    bool damaged_ = true;
};

}  // namespace orrery::engine::gui
