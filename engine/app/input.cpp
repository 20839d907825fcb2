#include "engine/app/input.hpp"

#include <GLFW/glfw3.h>

namespace orrery::engine::gui {
namespace {

/// The keys that ImGui's fields and our dialogs act on.
std::optional<ImGuiKey> imGuiKeyOf(KeyPosition position, const KeyboardLayout& layout) {
    switch (layout.letterAt(position).value_or(0)) {
        case 'a': return ImGuiKey_A;
        case 'c': return ImGuiKey_C;
        case 'v': return ImGuiKey_V;
        case 'x': return ImGuiKey_X;
        case 'y': return ImGuiKey_Y;
        case 'z': return ImGuiKey_Z;
        default: break;
    }
    switch (static_cast<int>(position)) {
        case GLFW_KEY_TAB: return ImGuiKey_Tab;
        case GLFW_KEY_LEFT: return ImGuiKey_LeftArrow;
        case GLFW_KEY_RIGHT: return ImGuiKey_RightArrow;
        case GLFW_KEY_UP: return ImGuiKey_UpArrow;
        case GLFW_KEY_DOWN: return ImGuiKey_DownArrow;
        case GLFW_KEY_HOME: return ImGuiKey_Home;
        case GLFW_KEY_END: return ImGuiKey_End;
        case GLFW_KEY_DELETE: return ImGuiKey_Delete;
        case GLFW_KEY_BACKSPACE: return ImGuiKey_Backspace;
        case GLFW_KEY_ENTER:
        case GLFW_KEY_KP_ENTER: return ImGuiKey_Enter;
        case GLFW_KEY_ESCAPE: return ImGuiKey_Escape;
        default: return std::nullopt;
    }
}

/// Caps Lock is among them because many make it a Ctrl key.
bool isModifier(KeyPosition position) {
    return position == keyAt(GLFW_KEY_CAPS_LOCK) ||
           (position >= keyAt(GLFW_KEY_LEFT_SHIFT) && position <= keyAt(GLFW_KEY_RIGHT_SUPER));
}

}  // namespace

void Input::add(const Event& event) {
    // Repeats that came faster than the frames would go on after the key is let go.
    const auto* key = std::get_if<Key>(&event);
    if (!key || key->action != GLFW_REPEAT || events_.empty()) events_.push_back(event);
}

void Input::setModifiers(int reported) {
    keyboard_.modifiers = {.control = (reported & GLFW_MOD_CONTROL) != 0,
                           .shift = (reported & GLFW_MOD_SHIFT) != 0,
                           .alt = (reported & GLFW_MOD_ALT) != 0};
    // The window manager swallows the release of a modifier that it takes for itself, as in Alt F4.
    if (keyboard_.modifiers == imgui::Modifiers()) std::erase_if(keyboard_.held, isModifier);
}

void Input::apply(const Key& key) {
    if (key.action == GLFW_RELEASE) {
        keyboard_.held.erase(key.position);
        if (const auto given = givenAs_.extract(key.position)) imgui::setKey(given.mapped(), false);
    } else {
        // A shortcut's key must not fly if its modifier is let go first.
        const bool isShortcut = (key.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_ALT)) != 0;
        if (key.action == GLFW_PRESS && (isModifier(key.position) || !isShortcut))
            keyboard_.held.insert(key.position);
        keyboard_.stroke = {key.position, key.action == GLFW_REPEAT};
        if (const auto given = imGuiKeyOf(key.position, keyboard_.layout))
            imgui::setKey(givenAs_.emplace(key.position, *given).first->second, true);
    }
    // The reported modifiers follow any remapping, but a modifier's own event has those from before it.
    if (!isModifier(key.position)) {
        setModifiers(key.modifiers);
        return;
    }
    const auto holds = [&](int code) { return keyboard_.held.contains(keyAt(code)); };
    keyboard_.modifiers = {.control = holds(GLFW_KEY_LEFT_CONTROL) || holds(GLFW_KEY_RIGHT_CONTROL),
                           .shift = holds(GLFW_KEY_LEFT_SHIFT) || holds(GLFW_KEY_RIGHT_SHIFT),
                           .alt = holds(GLFW_KEY_LEFT_ALT)};
}

void Input::startFrame() {
    ImGuiIO& io = ImGui::GetIO();
    keyboard_.stroke.reset();
    keyboard_.typed.clear();
    // Typing comes in bursts, so a field that has the keyboard takes a whole run of plain characters at once.
    const auto isTyping = [&](const Key& key) {
        return io.WantTextInput && (key.modifiers & GLFW_MOD_CONTROL) == 0 &&
               key.position < keyAt(GLFW_KEY_ESCAPE);
    };
    bool moved = false;
    bool frameIsFull = false;
    for (; !events_.empty(); events_.pop_front()) {
        const Event& event = events_.front();
        if (const auto* character = std::get_if<Character>(&event)) {
            // It belongs to the frame of the key that typed it.
            keyboard_.typed += character->code;
            io.AddInputCharacter(character->code);
        } else if (frameIsFull) {
            break;
        } else if (const auto* key = std::get_if<Key>(&event)) {
            if (!isTyping(*key) && !keyboard_.typed.empty()) break;
            apply(*key);
            frameIsFull = !isTyping(*key);
        } else if (const auto* button = std::get_if<Button>(&event)) {
            if (moved) break;
            setModifiers(button->modifiers);
            imgui::setMouseButton(button->number, button->down);
            frameIsFull = true;
        } else if (const auto* move = std::get_if<Move>(&event)) {
            imgui::setMousePosition({move->to.x, move->to.y});
            moved = true;
        } else {
            imgui::addMouseWheel(std::get<Scroll>(event).steps);
        }
    }
    imgui::setModifiers(keyboard_.modifiers);
}

}  // namespace orrery::engine::gui
