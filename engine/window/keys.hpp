#pragma once

#include "engine/panel/panel.hpp"

namespace orrery::engine::gui {

/// What the keys mean that the panel has not taken. panel/help.cpp lists them.
class Keys {
public:
    /// Acts on this frame's presses, and adds the flying to `gestures`.
    void apply(const Keyboard& keyboard, AppState& app, Panel& panel, Gestures& gestures);

private:
    bool dialogWasOpen_ = false;
};

}  // namespace orrery::engine::gui
