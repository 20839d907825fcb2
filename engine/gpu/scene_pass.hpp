#pragma once

#include <span>

#include "engine/gpu/pipeline.hpp"

namespace orrery::gpu {

/// Draws marks, in any number of slices, on a draft that finish() turns into the picture on show.
class ScenePass {
public:
    explicit ScenePass(const Device& device);

    void setNodeShape(std::span<const ShapeCorner> triangles);
    void begin(const Backdrop& backdrop);
    void draw(const Marks& marks);
    void finish() { std::swap(draft_, finished_); }

    Image& finished() { return finished_; }

private:
    const Device& device_;
    vk::raii::PipelineLayout layout_;
    vk::raii::Pipeline solidCores_;
    vk::raii::Pipeline solidOutlines_;
    vk::raii::Pipeline shapes_;
    vk::raii::Pipeline opaqueTriangles_;
    vk::raii::Pipeline veils_;
    vk::raii::Pipeline lines_;
    vk::raii::Pipeline dots_;
    HostBuffer vertices_;
    HostBuffer nodeShape_;
    std::uint32_t nodeShapeCorners_ = 0;

    Backdrop backdrop_;
    vk::AttachmentLoadOp load_ = vk::AttachmentLoadOp::eClear;
    Image draft_;
    Image finished_;
    Image depth_;
};

}  // namespace orrery::gpu
