#pragma once

#include <cstdint>

// What the renderer reports about frames.

namespace orrery::engine {

/// Counts a renderer's frames.
enum class FrameNumber : std::uint64_t {};

/// The seconds that a device worked on one frame. Time spent waiting for the display is not among them.
struct DeviceTimes {
    FrameNumber frame{};
    double scene = 0;
    double rest = 0;
};

enum class Presentation : std::uint8_t {
    Shown,
    Outdated,  ///< The window changed meanwhile, and wants another frame.
    Withheld,  ///< The display takes no frames just now, as when the window is hidden.
};

/// The time between two readings of a device's clock, which has `validBits` and wraps around.
constexpr double secondsBetween(std::uint64_t start, std::uint64_t end, std::uint32_t validBits,
                                double nanosecondsATick) {
    const std::uint64_t mask = validBits >= 64 ? UINT64_MAX : (std::uint64_t{1} << validBits) - 1;
    const std::uint64_t ticks = (end - start) & mask;
    // A clock that was reset in between seems to have run backwards.
    return ticks > mask / 2 ? 0 : static_cast<double>(ticks) * nanosecondsATick * 1e-9;
}

}  // namespace orrery::engine
