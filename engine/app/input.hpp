#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>
#include <variant>

#include <glm/vec2.hpp>

#include "engine/app/keyboard_layout.hpp"
#include "engine/compat/imgui.hpp"

namespace orrery::engine::gui {

/// The keyboard during one frame.
struct Keyboard {
    struct Stroke {
        KeyPosition position;
        bool isRepeat = false;
    };

    KeyboardLayout layout;
    imgui::Modifiers modifiers;
    std::set<KeyPosition> held;    ///< Not those that went down with Ctrl or Alt.
    std::optional<Stroke> stroke;  ///< The key that went down.
    std::u32string typed;

    /// The letter of the key that went down; 0 if there is none.
    char letter() const { return stroke ? layout.letterAt(stroke->position).value_or(0) : '\0'; }
    /// Like letter(), but 0 for a key that repeats.
    char freshLetter() const { return stroke && !stroke->isRepeat ? letter() : '\0'; }
    bool struck(KeyPosition position, bool repeats = false) const {
        return stroke && stroke->position == position && (repeats || !stroke->isRepeat);
    }
};

/// Queues the window's events, and deals them out to Dear ImGui and to keyboard() frame by frame. Both sample
/// state, so a press and its release must arrive in different frames, however slow those are.
class Input {
public:
    struct Key {
        KeyPosition position;
        int action;     ///< As GLFW reports it.
        int modifiers;  ///< As GLFW reports them.
    };
    struct Button {
        int number;
        bool down;
        int modifiers;
    };
    struct Move {
        glm::vec2 to;  ///< In pixels.
    };
    struct Scroll {
        float steps;
    };
    struct Character {
        char32_t code;
    };
    using Event = std::variant<Key, Button, Move, Scroll, Character>;

    void add(const Event& event);
    void setLayout(KeyboardLayout layout) { keyboard_.layout = std::move(layout); }
    bool hasQueued() const { return !events_.empty(); }

    /// Hands out the next events. Call it before ImGui's frame begins.
    void startFrame();
    const Keyboard& keyboard() const { return keyboard_; }

private:
    void apply(const Key& key);
    void setModifiers(int reported);

    std::deque<Event> events_;
    Keyboard keyboard_;
    /// What each held key was to ImGui when it went down; the layout may change before it comes up.
    std::map<KeyPosition, ImGuiKey> givenAs_;
};

}  // namespace orrery::engine::gui
