#pragma once

#include <cstdint>
#include <vector>

namespace orrery::engine::gpu {

enum class Shader : std::uint8_t {
    Dot,
    Eyes,
    Face,
    Field,
    Line,
    Overlay,
    Segment,
    Shape,
    Solid,
    Splat,
    Tone
};

struct ShaderCode {
    std::vector<std::uint32_t> vertex;
    std::vector<std::uint32_t> fragment;
};

/// The SPIR-V that the build compiled from shaders/.
ShaderCode codeOf(Shader shader);

}  // namespace orrery::engine::gpu
