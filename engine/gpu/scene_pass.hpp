#pragma once

#include <map>
#include <span>

#include "engine/density/density_rasterizer.hpp"
#include "engine/gpu/density_pass.hpp"
#include "engine/gpu/frame_queue.hpp"
#include "engine/gpu/pipeline.hpp"

namespace orrery::engine::gpu {

/// Draws marks, in any number of slices, on a draft that finish() turns into the picture on show.
/// Each slot has a draft and a picture of its own.
class ScenePass {
public:
    ScenePass(const Device& device, FrameQueue& queue);

    void setNodeShape(std::span<const ShapeCorner> triangles);
    void begin(SceneSlot slot, const Backdrop& backdrop);
    /// Replaces the draft with the density's picture. Returns the pixels of edges that the processor drew.
    double drawDensity(SceneSlot slot, const Density& density);
    void draw(SceneSlot slot, const Marks& marks);
    /// What is drawn from now on covers all that has been.
    void clearDepth(SceneSlot slot) { easels_[slot].depthLoad = vk::AttachmentLoadOp::eClear; }
    void finish(SceneSlot slot) { std::swap(easels_[slot].draft, easels_[slot].finished); }

    std::size_t storedMarkBytes() const { return densityPass_ ? densityPass_->uploadedBytes() : 0; }
    Image& finished(SceneSlot slot) { return easels_[slot].finished; }

private:
    struct Easel {
        Backdrop backdrop;
        vk::AttachmentLoadOp load = vk::AttachmentLoadOp::eClear;
        vk::AttachmentLoadOp depthLoad = vk::AttachmentLoadOp::eClear;
        Image draft;
        Image finished;
        Image depth;
    };

    const Device& device_;
    FrameQueue& queue_;
    vk::raii::PipelineLayout layout_;
    vk::raii::Pipeline solidCores_;
    vk::raii::Pipeline solidOutlines_;
    vk::raii::Pipeline shapes_;
    vk::raii::Pipeline opaqueTriangles_;
    vk::raii::Pipeline translucent_;
    vk::raii::Pipeline lines_;
    vk::raii::Pipeline dots_;
    std::unique_ptr<DensityPass> densityPass_;  ///< Made on first use.
    DensityRasterizer rasterizer_;
    Buffer nodeShape_;
    std::uint32_t nodeShapeCorners_ = 0;
    std::map<SceneSlot, Easel> easels_;
};

}  // namespace orrery::engine::gpu
