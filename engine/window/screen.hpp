#pragma once

#include <optional>

#include <glm/common.hpp>
#include <glm/vec2.hpp>

namespace orrery::engine::gui {

/// What decides a window's size. Sizes come out in the window system's units, which are pixels under X11 and
/// points under Wayland.
struct Screen {
    glm::vec2 pixels{1600, 1000};  ///< The size of the area that windows may use.
    float pixelsAPoint = 1;
    bool countsInPoints = false;

    /// The size of a window of so many pixels; by default most of a small screen, and a comfortable part of a
    /// large one.
    glm::ivec2 windowSize(std::optional<glm::uvec2> wantedPixels = {}) const {
        const glm::vec2 size = wantedPixels ? glm::vec2(*wantedPixels)
                                            : glm::min(glm::vec2(1520, 920) * pixelsAPoint, 0.92F * pixels);
        return glm::max(size / (countsInPoints ? pixelsAPoint : 1), 1.0F);
    }
};

}  // namespace orrery::engine::gui
