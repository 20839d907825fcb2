#include "engine/labels/free_space.hpp"

#include <algorithm>

namespace orrery::engine {
namespace {

Rect swept(const Rect& rect, glm::vec2 move) {
    return {rect.low + glm::min(move, 0.0F), rect.high + glm::max(move, 0.0F)};
}

/// Whether `rect` overlaps `other` anywhere on its way.
bool meets(const Rect& rect, glm::vec2 move, const Rect& other) {
    const auto [enter, leave] = Rect{other.low - (rect.high - rect.low), other.high}.sharesOf(rect.low, move);
    return enter < leave;
}

}  // namespace

FreeSpace::FreeSpace(const LabelArea& area)
    : picture_(Rect{{}, area.size}.grown(glm::vec2(-2))), grid_(area.size, glm::vec2(96, 32) * area.scale) {
    for (const Rect& rect : area.taken) take(rect, {}, Use::Text);
}

bool FreeSpace::isFree(const Rect& rect, glm::vec2 air, glm::vec2 velocity, float seconds) const {
    const Rect way = swept(rect, seconds * velocity);
    if (!picture_.contains(way.low) || !picture_.contains(way.high)) return false;
    return !grid_.any(way.grown(air), [&](std::uint32_t number) {
        const Part& part = parts_[number];
        return part.use != Use::Vacant && meets(part.use == Use::Text ? rect.grown(air) : rect,
                                                seconds * (velocity - part.velocity), part.rect);
    });
}

bool FreeSpace::meetsText(const Rect& rect, glm::vec2 velocity, float seconds) const {
    return grid_.any(swept(rect, seconds * velocity), [&](std::uint32_t number) {
        const Part& part = parts_[number];
        return part.use == Use::Text && meets(rect, seconds * (velocity - part.velocity), part.rect);
    });
}

bool FreeSpace::hasTextAt(const Rect& rect) const {
    return grid_.any(rect, [&](std::uint32_t number) {
        return parts_[number].use == Use::Text && parts_[number].rect.overlaps(rect);
    });
}

std::vector<Rect> FreeSpace::textsAt(const Rect& rect) const {
    std::vector<Rect> rects;
    grid_.forEach(rect, [&](std::uint32_t number) {
        if (parts_[number].use == Use::Text) rects.push_back(parts_[number].rect);
    });
    return rects;
}

void FreeSpace::take(const Rect& rect, glm::vec2 velocity, Use use) {
    parts_.push_back({rect, velocity, use});
    grid_.add(swept(rect, longestSeconds * velocity));
}

}  // namespace orrery::engine
