#pragma once

#include "engine/app/app_state.hpp"
#include "engine/app/window_layout.hpp"
#include "engine/render/viewer.hpp"

namespace orrery::engine::gui {

/// What the cursor is over, and in which pane.
struct Pointing {
    std::size_t pane = 0;
    Pick pick;
};

/// What the mouse means where the panel has not taken it. panel/help.cpp lists it.
class Mouse {
public:
    Pointing pointing(const Viewer& viewer, const WindowLayout& areas) const;

    /// Acts on this frame's clicks and drags, and returns the gestures that are left for the camera
    /// controller.
    Gestures apply(AppState& app, const Viewer& viewer, const WindowLayout& areas, const Pointing& pointing,
                   float scale);

private:
    enum class Drag : std::uint8_t { None, Camera, Node, Band };

    void press(const Session& session, std::span<const ProjectedNode> projectedNodes, Pick pick,
               glm::vec2 cursor, float scale);
    void drag(Session& session, const Viewport& viewport, const PixelArea& area, Gestures& gestures);
    void click(Session& session) const;

    Drag drag_ = Drag::None;
    Drag wouldDrag_ = Drag::Camera;
    /// What the last click hit. The picture may have moved by the second half of a double click.
    Pick clicked_;
    bool secondClick_ = false;
    glm::vec2 pressedAt_{};
    /// From the cursor to the node that it has taken hold of, and that node's depth.
    ScreenPoint grip_{};
};

}  // namespace orrery::engine::gui
