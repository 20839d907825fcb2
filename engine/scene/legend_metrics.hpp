#pragma once

#include <glm/vec2.hpp>

// The measures of the legend's card in points, for drawing it and for keeping a drawing clear of it.
namespace orrery::engine::legend_metrics {

inline constexpr float rowHeight = 19;
inline constexpr float padding = 10;
inline constexpr float margin = 12;
inline constexpr float textSize = 12;
inline constexpr float widestName = 190;
inline constexpr float barWidth = 128;
inline constexpr float barHeight = 15;
inline constexpr float swatchRoom = 17;
inline constexpr float placeLineHeight = 24;
/// Enough that a lit edge behind a card does not strike its text through.
inline constexpr float cardOpacity = 0.95F;

inline glm::vec2 cardAround(glm::vec2 content) {
    return content + glm::vec2(2 * padding, 2 * padding - 4);
}

/// A card that would take more of the picture is left out.
inline bool hasRoom(glm::vec2 card, glm::vec2 picture) {
    return card.x <= 0.4F * picture.x && card.y <= 0.6F * picture.y;
}

}  // namespace orrery::engine::legend_metrics
