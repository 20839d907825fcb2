#pragma once

#include <string>

#include "engine/render/frame_spec.hpp"

namespace orrery::engine {

struct SvgOptions {
    bool transparent = false;
    /// About as many as a browser can open. A larger picture is thinned as it is while the camera moves.
    std::uint32_t mostElements = 300'000;
};

struct Svg {
    std::string text;
    bool isWhole = true;
};

/// Draws the frame as vector graphics with its labels as text. It needs no Vulkan device.
Svg drawSvg(const FrameSpec& spec, const SvgOptions& options = {});

}  // namespace orrery::engine
