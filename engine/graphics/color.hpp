#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace orrery::engine {

/// An sRGB colour with straight alpha, laid out as shaders and Dear ImGui read it.
struct Color {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 255;

    constexpr Color faded(double opacity) const {
        return {r, g, b, static_cast<std::uint8_t>(a * std::clamp(opacity, 0.0, 1.0))};
    }
    constexpr Color opaque() const { return {r, g, b}; }
    constexpr std::uint32_t packed() const { return std::bit_cast<std::uint32_t>(*this); }
    constexpr bool operator==(const Color&) const = default;
};

inline constexpr Color transparent{.a = 0};

constexpr Color rgb(std::uint32_t hex) {
    return {static_cast<std::uint8_t>(hex >> 16), static_cast<std::uint8_t>(hex >> 8),
            static_cast<std::uint8_t>(hex)};
}

constexpr Color mix(Color from, Color to, double share) {
    const auto channel = [&](std::uint8_t a, std::uint8_t b) {
        return static_cast<std::uint8_t>(a + (b - a) * share);
    };
    return {channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b), channel(from.a, to.a)};
}

}  // namespace orrery::engine
