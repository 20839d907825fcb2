#include "engine/gpu/pipeline.hpp"

#include <array>

#include <glm/mat3x4.hpp>

#include "engine/camera/projection.hpp"

namespace orrery::engine::gpu {
namespace {

/// The first part of the Frame block of shaders/common.glsl.
struct FrameConstants {
    glm::vec2 size;
    float focal;
    float nearPlane;
    glm::vec3 background;
    float fogStrength;
    glm::mat3x4 worldToView;
    glm::vec2 corner;
    glm::vec2 centre;
};

constexpr auto bothStages = vk::ShaderStageFlagBits::eVertex | vk::ShaderStageFlagBits::eFragment;

std::uint32_t sizeOfAttribute(vk::Format attribute) {
    switch (attribute) {
        case uint2:
        case float2: return 8;
        case float3: return 12;
        case float4: return 16;
        default: return 4;
    }
}

template <class Container>
std::uint32_t countOf(const Container& items) {
    return static_cast<std::uint32_t>(items.size());
}

}  // namespace

vk::raii::PipelineLayout makePipelineLayout(const Device& device, vk::DescriptorSetLayout set) {
    const vk::PushConstantRange constants{.stageFlags = bothStages,
                                          .size = sizeof(FrameConstants) + sizeof(LayerConstants)};
    return device.logical().createPipelineLayout({.setLayoutCount = set ? 1U : 0U,
                                                  .pSetLayouts = &set,
                                                  .pushConstantRangeCount = 1,
                                                  .pPushConstantRanges = &constants});
}

vk::raii::Pipeline makePipeline(const Device& device, vk::PipelineLayout layout,
                                const PipelineSpec& settings) {
    const auto compile = [&](const std::vector<std::uint32_t>& words) {
        return device.logical().createShaderModule(
            {.codeSize = std::span(words).size_bytes(), .pCode = words.data()});
    };
    const ShaderCode code = codeOf(settings.shader);
    const vk::raii::ShaderModule vertex = compile(code.vertex);
    const vk::raii::ShaderModule fragment = compile(code.fragment);
    const vk::SpecializationMapEntry entry{.size = sizeof(settings.variant)};
    const vk::SpecializationInfo variant{
        .mapEntryCount = 1, .pMapEntries = &entry, .dataSize = entry.size, .pData = &settings.variant};
    const std::array<vk::PipelineShaderStageCreateInfo, 2> stages{
        {{.stage = vk::ShaderStageFlagBits::eVertex,
          .module = *vertex,
          .pName = "main",
          .pSpecializationInfo = &variant},
         {.stage = vk::ShaderStageFlagBits::eFragment,
          .module = *fragment,
          .pName = "main",
          .pSpecializationInfo = &variant}}};

    std::vector<vk::VertexInputBindingDescription> bindings;
    std::vector<vk::VertexInputAttributeDescription> attributes;
    for (const VertexStream& stream : settings.streams) {
        std::uint32_t offset = 0;
        for (const vk::Format format : stream.attributes) {
            attributes.push_back({countOf(attributes), countOf(bindings), format, offset});
            offset += sizeOfAttribute(format);
        }
        bindings.push_back({countOf(bindings), offset, stream.rate});
    }
    const vk::PipelineVertexInputStateCreateInfo input{.vertexBindingDescriptionCount = countOf(bindings),
                                                       .pVertexBindingDescriptions = bindings.data(),
                                                       .vertexAttributeDescriptionCount = countOf(attributes),
                                                       .pVertexAttributeDescriptions = attributes.data()};

    const vk::PipelineInputAssemblyStateCreateInfo assembly{.topology = settings.topology};
    const vk::PipelineViewportStateCreateInfo viewport{.viewportCount = 1, .scissorCount = 1};
    const vk::PipelineRasterizationStateCreateInfo raster{.lineWidth = 1};
    const vk::PipelineMultisampleStateCreateInfo samples;
    const vk::PipelineDepthStencilStateCreateInfo depth{.depthTestEnable = settings.layer <= Layer::Blended,
                                                        .depthWriteEnable = settings.layer == Layer::Opaque,
                                                        .depthCompareOp = vk::CompareOp::eGreaterOrEqual};
    const vk::BlendFactor behind =
        settings.layer == Layer::Summed ? vk::BlendFactor::eOne : vk::BlendFactor::eOneMinusSrcAlpha;
    const vk::PipelineColorBlendAttachmentState over{
        .blendEnable = settings.layer != Layer::Opaque,
        .srcColorBlendFactor =
            settings.layer >= Layer::Premultiplied ? vk::BlendFactor::eOne : vk::BlendFactor::eSrcAlpha,
        .dstColorBlendFactor = behind,
        .srcAlphaBlendFactor = vk::BlendFactor::eOne,
        .dstAlphaBlendFactor = behind,
        .colorWriteMask = ~vk::ColorComponentFlags()};
    const vk::PipelineColorBlendStateCreateInfo blend{.attachmentCount = 1, .pAttachments = &over};
    const std::array dynamicStates{vk::DynamicState::eViewport, vk::DynamicState::eScissor};
    const vk::PipelineDynamicStateCreateInfo dynamic{.dynamicStateCount = countOf(dynamicStates),
                                                     .pDynamicStates = dynamicStates.data()};
    const vk::PipelineRenderingCreateInfo targets{
        .colorAttachmentCount = 1,
        .pColorAttachmentFormats = &settings.target,
        .depthAttachmentFormat = depth.depthTestEnable ? depthFormat : vk::Format::eUndefined};
    return device.logical().createGraphicsPipeline(nullptr, {.pNext = &targets,
                                                             .stageCount = countOf(stages),
                                                             .pStages = stages.data(),
                                                             .pVertexInputState = &input,
                                                             .pInputAssemblyState = &assembly,
                                                             .pViewportState = &viewport,
                                                             .pRasterizationState = &raster,
                                                             .pMultisampleState = &samples,
                                                             .pDepthStencilState = &depth,
                                                             .pColorBlendState = &blend,
                                                             .pDynamicState = &dynamic,
                                                             .layout = layout});
}

void beginPass(const Commands& commands, vk::PipelineLayout layout, const Backdrop& backdrop, Image& color,
               Image* depth, vk::AttachmentLoadOp load, vk::AttachmentLoadOp depthLoad) {
    const FrameConstants constants{
        .size = color.size(),
        .focal = backdrop.focal,
        .nearPlane = nearPlane,
        .background = glm::vec3(backdrop.background.r, backdrop.background.g, backdrop.background.b) / 255.0F,
        .fogStrength = backdrop.fogStrength,
        .worldToView = glm::mat3x4(backdrop.worldToView),
        .corner = backdrop.tile.corner,
        .centre = backdrop.centre};
    const auto attach = [&](Image& image, vk::ImageLayout imageLayout, vk::AttachmentLoadOp how,
                            vk::ClearValue clear) {
        image.prepare(commands, imageLayout);
        return vk::RenderingAttachmentInfo{
            .imageView = image.view(), .imageLayout = imageLayout, .loadOp = how, .clearValue = clear};
    };
    const glm::vec4 fill = backdrop.isClear ? glm::vec4(0) : glm::vec4(constants.background, 1);
    const vk::ClearColorValue background(std::array{fill.r, fill.g, fill.b, fill.a});
    const auto colorTarget = attach(color, vk::ImageLayout::eColorAttachmentOptimal, load, background);
    const auto depthTarget = depth ? attach(*depth, vk::ImageLayout::eDepthAttachmentOptimal, depthLoad,
                                            vk::ClearDepthStencilValue())
                                   : vk::RenderingAttachmentInfo();
    const vk::Rect2D area{.extent = {color.size().x, color.size().y}};
    commands.beginRendering({.renderArea = area,
                             .layerCount = 1,
                             .colorAttachmentCount = 1,
                             .pColorAttachments = &colorTarget,
                             .pDepthAttachment = depth ? &depthTarget : nullptr});
    commands.setViewport(0,
                         vk::Viewport{.width = constants.size.x, .height = constants.size.y, .maxDepth = 1});
    commands.setScissor(0, area);
    commands.pushConstants<FrameConstants>(layout, bothStages, 0, constants);
}

void setLayerConstants(const Commands& commands, vk::PipelineLayout layout, const LayerConstants& constants) {
    commands.pushConstants<LayerConstants>(layout, bothStages, sizeof(FrameConstants), constants);
}

}  // namespace orrery::engine::gpu
