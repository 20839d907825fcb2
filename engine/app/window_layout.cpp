#include "engine/app/window_layout.hpp"

#include <algorithm>

namespace orrery::engine::gui {

WindowLayout::WindowLayout(glm::uvec2 window, float scale, bool showsPanel, std::size_t paneCount)
    : panelWidth(showsPanel ? std::min(static_cast<std::uint32_t>(324 * scale), window.x / 2) : 0),
      toolbarPoints(showsPanel && paneCount == 1 ? 56 : 0) {
    const std::uint32_t count = std::max(static_cast<std::uint32_t>(paneCount), 1U);
    const std::uint32_t comparisonHeight =
        count > 1 ? std::min(static_cast<std::uint32_t>(256 * scale), 2 * window.y / 5) : 0;
    sceneArea = {{panelWidth, 0}, {window.x - panelWidth, window.y - comparisonHeight}};
    comparisonArea = {{panelWidth, sceneArea.size.y}, {sceneArea.size.x, comparisonHeight}};

    const bool twoRows = count == 4 && sceneArea.size.y / 2 > sceneArea.size.x / 4;
    const glm::uvec2 grid = twoRows ? glm::uvec2(2, 2) : glm::uvec2(count, 1);
    // All are of one size, so that they frame alike; the last may reach a pixel or two past the window.
    const glm::uvec2 size = (sceneArea.size + grid - 1U) / grid;
    headerHeight = count > 1 ? std::min(static_cast<std::uint32_t>(34 * scale), size.y / 2) : 0;
    const glm::uvec2 header(0, headerHeight);
    for (std::uint32_t number = 0; number < count; ++number)
        panes.push_back(
            {sceneArea.corner + glm::ivec2(size * glm::uvec2(number % grid.x, number / grid.x) + header),
             size - header});
}

std::optional<std::size_t> WindowLayout::paneAt(glm::vec2 pixel) const {
    for (std::size_t number = 0; number < panes.size(); ++number) {
        const glm::vec2 share = (pixel - glm::vec2(panes[number].corner)) / glm::vec2(panes[number].size);
        if (std::min(share.x, share.y) >= 0 && std::max(share.x, share.y) < 1) return number;
    }
    return std::nullopt;
}

}  // namespace orrery::engine::gui
