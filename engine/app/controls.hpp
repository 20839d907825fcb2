#pragma once

#include "engine/app/pilot.hpp"
#include "engine/frame/viewer.hpp"
#include "engine/panel/panel.hpp"

namespace orrery {

/// What the mouse and the keys that the panel has not taken mean. panel/help.cpp lists them.
class Controls {
public:
    /// What the cursor is over in a scene that starts at `left`.
    Pick hovered(const Viewer& viewer, std::uint32_t left) const;

    /// Acts on this frame's clicks and key presses, and returns what is left for the pilot.
    Gestures apply(Session& session, Panel& panel, Pilot& pilot, Pick hovered, std::uint32_t left);

    bool wantsToQuit() const { return quit_; }

private:
    void click(Session& session, Pick hovered);

    bool dragging_ = false;
    /// What the last click hit. The picture may have moved by the second half of a double click.
    NodeId clicked_ = noNode;
    bool secondClick_ = false;
    bool quit_ = false;
    bool dialogWasOpen_ = false;
};

}  // namespace orrery
