#pragma once

#include <optional>
#include <vector>

#include "engine/graphics/marks.hpp"

namespace orrery::engine::gui {

/// Where the parts of the window lie, in pixels.
struct WindowLayout {
    WindowLayout() = default;
    WindowLayout(glm::uvec2 window, float scale, bool showsPanel, std::size_t paneCount);

    std::optional<std::size_t> paneAt(glm::vec2 pixel) const;

    std::uint32_t panelWidth = 0;
    double toolbarPoints = 0;  ///< How far down the toolbar reaches over the scene.
    PixelArea sceneArea;       ///< All the panes.
    std::vector<PixelArea> panes;
    std::uint32_t headerHeight = 0;  ///< The height of the strip above each pane of a comparison.
    PixelArea comparisonArea;        ///< The table and charts beneath the panes. Empty outside a comparison.

    bool operator==(const WindowLayout&) const = default;
};

}  // namespace orrery::engine::gui
