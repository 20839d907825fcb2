#pragma once

#include "engine/gpu/frame_queue.hpp"
#include "engine/gpu/pipeline.hpp"
#include "engine/graphics/ground.hpp"

namespace orrery::engine::gpu {

/// Paints a map's ground on the device. fillGround() makes the same picture on the processor.
class GroundPass {
public:
    GroundPass(const Device& device, FrameQueue& queue);

    /// Replaces the target's contents with the background and the ground.
    void draw(const Ground& ground, Backdrop backdrop, Image& target);

private:
    FrameQueue& queue_;
    vk::raii::PipelineLayout layout_;
    vk::raii::Pipeline triangles_;
};

}  // namespace orrery::engine::gpu
