#pragma once

#include <algorithm>
#include <span>

#include "engine/graphics/rect.hpp"

namespace orrery::engine {

/// Moves a card up until it lies `gap` above those that it meets. It stays on one that reaches up past
/// `highest`.
inline Rect liftedClearOf(std::span<const Rect> taken, Rect card, float gap, float highest) {
    for (std::size_t tries = 0; tries < taken.size(); ++tries) {
        const auto other = std::ranges::find_if(taken, [&](const Rect& rect) { return rect.overlaps(card); });
        if (other == taken.end() || other->low.y < highest) break;
        const glm::vec2 lift(0, card.high.y + gap - other->low.y);
        card = {card.low - lift, card.high - lift};
    }
    return card;
}

}  // namespace orrery::engine
