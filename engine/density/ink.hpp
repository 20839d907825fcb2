#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>

#include "engine/graphics/color.hpp"
#include "engine/graphics/density_model.hpp"

namespace orrery::engine {

using model::Ink;
using InkLevels = std::int32_t __attribute__((vector_size(16)));

/// Each channel from 0 to 255.
inline Ink levelsOf(Color color) {
    if constexpr (std::endian::native != std::endian::little)
        return __builtin_convertvector((InkLevels{color.r, color.g, color.b, color.a}), Ink);
    // Interleaving with zeros takes two instructions, where the plain conversion takes a dozen.
    using Bytes = std::uint8_t __attribute__((vector_size(16)));
    using Words = std::uint16_t __attribute__((vector_size(16)));
    const auto bytes = std::bit_cast<Bytes>(InkLevels{std::bit_cast<std::int32_t>(color)});
    const auto words = std::bit_cast<Words>(
        __builtin_shufflevector(bytes, Bytes{}, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
    return __builtin_convertvector(
        std::bit_cast<InkLevels>(__builtin_shufflevector(words, Words{}, 0, 8, 1, 9, 2, 10, 3, 11)), Ink);
}

/// Each channel from 0 to 1, with an alpha of 1.
inline Ink inkOf(Color color) {
    return levelsOf(color.opaque()) * (1.0F / 255);
}

/// Several times as fast as std::fill, which stores a Color byte by byte.
inline void fillPixels(std::span<Color> pixels, Color color) {
    std::array<std::uint32_t, 8> block{};
    block.fill(std::bit_cast<std::uint32_t>(color));
    for (; pixels.size() >= block.size(); pixels = pixels.subspan(block.size()))
        std::memcpy(static_cast<void*>(pixels.data()), block.data(), sizeof(block));
    std::ranges::fill(pixels, color);
}

/// Rounds each channel down. None may be negative.
inline Color colorOfLevels(Ink levels) {
    using Bytes = std::uint8_t __attribute__((vector_size(4)));
    constexpr Ink most{255, 255, 255, 255};
    return std::bit_cast<Color>(
        __builtin_convertvector(__builtin_convertvector(levels < most ? levels : most, InkLevels), Bytes));
}

/// Spreads an amount over a place and its neighbours to the right and below.
inline void spread(Ink* place, std::ptrdiff_t stride, glm::vec2 share, Ink amount) {
    const Ink lower = amount * share.y;
    const Ink upper = amount - lower;
    place[0] += upper - upper * share.x;
    place[1] += upper * share.x;
    place[stride] += lower - lower * share.x;
    place[stride + 1] += lower * share.x;
}

}  // namespace orrery::engine
