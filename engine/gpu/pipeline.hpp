#pragma once

#include <cstdint>
#include <vector>

#include "engine/gpu/resources.hpp"
#include "engine/gpu/shader_code.hpp"
#include "engine/graphics/marks.hpp"

namespace orrery::engine::gpu {

enum class Layer : std::uint8_t {
    Opaque,         ///< Tests and writes depth.
    Blended,        ///< Tests depth only.
    Overlay,        ///< Blended, with no depth buffer.
    Premultiplied,  ///< The same for colours that are multiplied by their alpha.
    Summed,         ///< Added, with no depth buffer.
};

/// One vertex buffer, its attributes packed in this order.
struct VertexStream {
    vk::VertexInputRate rate;
    std::vector<vk::Format> attributes;
};

struct PipelineSpec {
    Shader shader;
    std::vector<VertexStream> streams;
    vk::PrimitiveTopology topology;
    Layer layer;
    vk::Bool32 variant = false;  ///< The shaders' constant 0.
    vk::Format target = colorFormat;
};

inline constexpr vk::Format float1 = vk::Format::eR32Sfloat;
inline constexpr vk::Format float2 = vk::Format::eR32G32Sfloat;
inline constexpr vk::Format float3 = vk::Format::eR32G32B32Sfloat;
inline constexpr vk::Format float4 = vk::Format::eR32G32B32A32Sfloat;
inline constexpr vk::Format uint2 = vk::Format::eR32G32Uint;
inline constexpr vk::Format rgba8 = vk::Format::eR8G8B8A8Unorm;

/// Room for the constants of shaders/common.glsl, and for one descriptor set if given.
vk::raii::PipelineLayout makePipelineLayout(const Device& device, vk::DescriptorSetLayout set = {});

vk::raii::Pipeline makePipeline(const Device& device, vk::PipelineLayout layout,
                                const PipelineSpec& settings);

/// Starts drawing on the whole of `color`, with `depth` if given, and sets the shaders' constants.
void beginPass(const Commands& commands, vk::PipelineLayout layout, const Backdrop& backdrop, Image& color,
               Image* depth, vk::AttachmentLoadOp load,
               vk::AttachmentLoadOp depthLoad = vk::AttachmentLoadOp::eClear);

/// The last part of the Frame block of shaders/common.glsl.
struct LayerConstants {
    glm::vec2 fieldCorner;
    float scale;
    float opacity;
    float singleFrom;
    float mostRadius;
    float quantum;
    Color glow;
};

void setLayerConstants(const Commands& commands, vk::PipelineLayout layout, const LayerConstants& constants);

}  // namespace orrery::engine::gpu
