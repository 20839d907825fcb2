#include "engine/window/gamepad.hpp"

#include <algorithm>

#include <GLFW/glfw3.h>

namespace orrery::engine::gui {
namespace {

std::optional<int> firstGamepad() {
    for (int joystick = GLFW_JOYSTICK_1; joystick <= GLFW_JOYSTICK_LAST; ++joystick)
        if (glfwJoystickIsGamepad(joystick)) return joystick;
    return std::nullopt;
}

/// Nothing within the play of a worn stick, and fine control just beyond it.
float beyondDeadZone(float value) {
    constexpr float deadZone = 0.16F;
    const float past = std::max(std::abs(value) - deadZone, 0.0F) / (1 - deadZone);
    return std::copysign(past * (0.4F + 0.6F * past), value);
}

}  // namespace

bool Gamepad::isConnected() {
    return firstGamepad().has_value();
}

bool Gamepad::poll() {
    const auto before = std::pair(std::exchange(axes_, {}), std::exchange(down_, {}));
    GLFWgamepadstate state{};
    if (const auto joystick = firstGamepad(); joystick && glfwGetGamepadState(*joystick, &state)) {
        // A trigger rests at -1.
        for (const int trigger : {GLFW_GAMEPAD_AXIS_LEFT_TRIGGER, GLFW_GAMEPAD_AXIS_RIGHT_TRIGGER})
            state.axes[trigger] = (state.axes[trigger] + 1) / 2;
        std::ranges::transform(state.axes, axes_.begin(), beyondDeadZone);
        std::ranges::copy(state.buttons, down_.begin());
    }
    return before != std::pair(axes_, down_) || axes_ != decltype(axes_)();
}

void Gamepad::apply(AppState& app, Gestures& gestures) {
    gestures.thrust +=
        glm::dvec3(axes_[GLFW_GAMEPAD_AXIS_LEFT_X],
                   axes_[GLFW_GAMEPAD_AXIS_RIGHT_TRIGGER] - axes_[GLFW_GAMEPAD_AXIS_LEFT_TRIGGER],
                   -axes_[GLFW_GAMEPAD_AXIS_LEFT_Y]);
    gestures.turning = {axes_[GLFW_GAMEPAD_AXIS_RIGHT_X], axes_[GLFW_GAMEPAD_AXIS_RIGHT_Y]};
    gestures.fast = gestures.fast || down_[GLFW_GAMEPAD_BUTTON_RIGHT_BUMPER];
    const auto earlier = std::exchange(handled_, down_);
    const auto struck = [&](int button) { return down_.at(button) && !earlier.at(button); };
    if (struck(GLFW_GAMEPAD_BUTTON_A)) app.viewpointSearch.flyToNext();
    if (struck(GLFW_GAMEPAD_BUTTON_B)) app.session().goBack();
    if (struck(GLFW_GAMEPAD_BUTTON_X)) app.cameraController.toggleNavigation();
    if (struck(GLFW_GAMEPAD_BUTTON_Y)) app.session().frameAll();
    if (struck(GLFW_GAMEPAD_BUTTON_START))
        app.tourEditor.isPlaying() ? app.tourEditor.pause() : app.tourEditor.play(app.session());
}

}  // namespace orrery::engine::gui
