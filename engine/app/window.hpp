#pragma once

#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "engine/gpu/device_options.hpp"

struct GLFWwindow;

namespace orrery {

/// There is no display to open a window on.
class NoDisplay : public Error {
public:
    using Error::Error;
};

/// The GLFW window. It hands its input to Dear ImGui, in the framebuffer's pixels.
class Window {
public:
    /// Without a size it takes most of the screen. Throws NoDisplay.
    explicit Window(std::optional<glm::uvec2> size);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// The options, completed so that the device can present to this window.
    DeviceOptions presenting(DeviceOptions options) const;
    /// Once, after the ImGui context is made.
    void connectImGui();

    /// Waits for events at most so long, or for ever. True if there is input or the window wants redrawing.
    bool wait(std::optional<double> seconds);
    /// Ends a wait() from any thread.
    static void wake();
    /// Gives ImGui as many events as one frame can take; it samples state, so a press and its release must
    /// arrive in different frames.
    void feedImGui();
    bool hasQueuedInput() const { return !events_.empty(); }
    std::optional<std::string> takeDroppedPath() { return std::exchange(dropped_, std::nullopt); }

    /// Zero while minimised.
    glm::uvec2 size() const;
    float scale() const;
    static double refreshSeconds();
    /// To a size that needs less memory.
    void shrink();
    void setFullScreen(bool full);
    void setTitle(const std::string& title);
    bool shouldClose() const;

private:
    struct Key {
        int code;
        bool down;
    };
    struct Button {
        int number;
        bool down;
    };
    struct Move {
        glm::vec2 to;
    };
    struct Scroll {
        glm::vec2 by;
    };
    struct Character {
        unsigned code;
    };
    using Event = std::variant<Key, Button, Move, Scroll, Character>;

    static Window& of(GLFWwindow* handle);
    void installCallbacks();

    GLFWwindow* handle_ = nullptr;
    std::deque<Event> events_;
    std::optional<std::string> dropped_;
    std::string title_;
    std::optional<glm::ivec4> windowed_;  ///< The place and size to return to from full screen.
    bool damaged_ = true;
};

}  // namespace orrery
