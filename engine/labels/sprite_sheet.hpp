#pragma once

#include <cstddef>
#include <span>

#include "engine/graphics/pictures.hpp"

namespace orrery::engine {

struct Sprite {
    glm::ivec2 corner{};
    glm::ivec2 size{};
};

/// A texture that is filled with small pictures, in rows from the top.
class SpriteSheet {
public:
    SpriteSheet(glm::uvec2 size, bool hasColor);

    /// Returns an empty sprite if there is no room.
    Sprite add(glm::ivec2 size, std::span<const std::byte> pixels);
    /// Forgets all sprites. A sheet that has overflowed doubles its height, up to twice its width.
    void clear();

    bool overflowed() const { return overflowed_; }
    /// Whether another frame's sprites may not fit.
    bool isFilling() const { return overflowed_ || 2 * static_cast<std::uint32_t>(pen_.y) > texture_.size.y; }
    Atlas& texture() { return texture_; }

private:
    Atlas texture_;
    glm::ivec2 pen_{};
    int rowHeight_ = 0;
    bool overflowed_ = false;
};

}  // namespace orrery::engine
