#include "engine/gpu/shader_code.hpp"

namespace orrery::engine::gpu {

ShaderCode codeOf(Shader shader) {
    // clang-format off
    const std::vector<std::uint32_t> flatColor
#include "shaders/face.frag.inc"
    ;
    const std::vector<std::uint32_t> wholeImage
#include "shaders/whole.vert.inc"
    ;
    switch (shader) {
        case Shader::Dot: return {
#include "shaders/dot.vert.inc"
            ,
#include "shaders/dot.frag.inc"
        };
        case Shader::Eyes: return {
            wholeImage,
#include "shaders/eyes.frag.inc"
        };
        case Shader::Face: return {
#include "shaders/face.vert.inc"
            ,
            flatColor
        };
        case Shader::Field: return {
            wholeImage,
#include "shaders/field.frag.inc"
        };
        case Shader::Line: return {
#include "shaders/line.vert.inc"
            ,
#include "shaders/line.frag.inc"
        };
        case Shader::Overlay: return {
#include "shaders/overlay.vert.inc"
            ,
#include "shaders/overlay.frag.inc"
        };
        case Shader::Segment: return {
#include "shaders/segment.vert.inc"
            ,
#include "shaders/segment.frag.inc"
        };
        case Shader::Shape: return {
#include "shaders/shape.vert.inc"
            ,
            flatColor
        };
        case Shader::Solid: return {
#include "shaders/solid.vert.inc"
            ,
#include "shaders/solid.frag.inc"
        };
        case Shader::Splat: return {
#include "shaders/splat.vert.inc"
            ,
#include "shaders/splat.frag.inc"
        };
        case Shader::Tone: return {
            wholeImage,
#include "shaders/tone.frag.inc"
        };
    }
    // clang-format on
    return {};
}

}  // namespace orrery::engine::gpu
