#pragma once

#include <array>

#include "engine/app/app_state.hpp"

namespace orrery::engine::gui {

/// The first gamepad that GLFW has a mapping for. It sends no events, so it has to be asked.
class Gamepad {
public:
    static bool isConnected();
    /// Reads the gamepad. Returns true if a stick or button is off its rest, or has just returned to it.
    bool poll();
    /// Adds the sticks to `gestures` and acts on the buttons that have gone down.
    void apply(AppState& app, Gestures& gestures);

private:
    std::array<float, 6> axes_{};
    std::array<bool, 15> down_{};
    std::array<bool, 15> handled_{};
};

}  // namespace orrery::engine::gui
