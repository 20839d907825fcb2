#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/graphics/color.hpp"

namespace orrery::engine {

/// Rows from the top.
struct Picture {
    glm::uvec2 size{};
    std::vector<Color> pixels;

    Color at(std::uint32_t x, std::uint32_t y) const { return pixels[std::size_t{y} * size.x + x]; }
};

/// A texture of one coverage byte a pixel, or of one Color. A draw list names it by its address; the renderer
/// copies the rows that have changed.
struct Atlas {
    glm::uvec2 size{};
    std::vector<std::uint8_t> pixels;
    std::uint32_t changedFrom = 0;
    std::uint32_t changedTo = 0;
    bool hasColor = false;

    std::size_t bytesAPixel() const { return hasColor ? sizeof(Color) : 1; }

    void touch(std::uint32_t fromRow, std::uint32_t toRow) {
        changedFrom = changedFrom == changedTo ? fromRow : std::min(changedFrom, fromRow);
        changedTo = std::max(changedTo, toRow);
    }
};

}  // namespace orrery::engine
