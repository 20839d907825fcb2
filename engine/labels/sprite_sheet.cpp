#include "engine/labels/sprite_sheet.hpp"

#include <algorithm>
#include <utility>

namespace orrery::engine {

SpriteSheet::SpriteSheet(glm::uvec2 size, bool hasColor) : texture_{.size = size, .hasColor = hasColor} {}

Sprite SpriteSheet::add(glm::ivec2 size, std::span<const std::byte> pixels) {
    const glm::ivec2 room(texture_.size);
    if (pen_.x + size.x > room.x) pen_ = {0, pen_.y + std::exchange(rowHeight_, 0)};
    if (pen_.y + size.y > room.y || size.x > room.x) {
        overflowed_ = true;
        return {};
    }
    const std::size_t depth = texture_.bytesAPixel();
    texture_.pixels.resize(depth * room.x * room.y);
    const std::span<std::byte> target = std::as_writable_bytes(std::span(texture_.pixels));
    for (int row = 0; row < size.y; ++row)
        std::ranges::copy(pixels.subspan(depth * row * size.x, depth * size.x),
                          target.subspan(depth * ((pen_.y + row) * room.x + pen_.x)).begin());
    texture_.touch(pen_.y, pen_.y + size.y);
    rowHeight_ = std::max(rowHeight_, size.y);
    return {std::exchange(pen_, pen_ + glm::ivec2(size.x, 0)), size};
}

void SpriteSheet::clear() {
    if (std::exchange(overflowed_, false))
        texture_.size.y = std::min(2 * texture_.size.y, 2 * texture_.size.x);
    pen_ = {};
    rowHeight_ = 0;
}

}  // namespace orrery::engine
