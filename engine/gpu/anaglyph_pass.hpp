#pragma once

#include "engine/gpu/sampling.hpp"

namespace orrery::engine::gpu {

/// Mixes the left and right halves of one image into a red-cyan picture.
class AnaglyphPass {
public:
    explicit AnaglyphPass(const Device& device)
        : sampling_(device, 1),
          pipeline_(makePipeline(device, sampling_.layout(),
                                 {Shader::Eyes, {}, vk::PrimitiveTopology::eTriangleList, Layer::Overlay})) {}

    /// Sets the image to mix. Call it once for each new image, while no frame in flight uses this pass.
    void readFrom(const Image& eyes) { sampling_.point(set_, eyes); }

    void record(const Commands& commands, Image& eyes, Image& target) {
        eyes.prepare(commands, vk::ImageLayout::eShaderReadOnlyOptimal);
        beginPass(commands, sampling_.layout(), {.isClear = true}, target, nullptr,
                  vk::AttachmentLoadOp::eClear);
        commands.bindPipeline(vk::PipelineBindPoint::eGraphics, *pipeline_);
        commands.bindDescriptorSets(vk::PipelineBindPoint::eGraphics, sampling_.layout(), 0, *set_, {});
        commands.draw(3, 1, 0, 0);
        commands.endRendering();
    }

private:
    Sampling sampling_;
    vk::raii::Pipeline pipeline_;
    vk::raii::DescriptorSet set_{nullptr};
};

}  // namespace orrery::engine::gpu
