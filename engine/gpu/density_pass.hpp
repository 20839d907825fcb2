#pragma once

#include <map>

#include "engine/density/field.hpp"
#include "engine/gpu/ground_pass.hpp"
#include "engine/gpu/mark_store.hpp"
#include "engine/gpu/sampling.hpp"

namespace orrery::engine::gpu {

/// Sums and tone-maps a Density on the device. DensityRasterizer makes the same picture on the processor.
class DensityPass {
public:
    DensityPass(const Device& device, FrameQueue& queue);

    /// Replaces the target's contents. Returns false, having drawn nothing, if the marks are too many.
    bool draw(SceneSlot slot, const Density& density, const Backdrop& backdrop, Image& target);
    std::size_t uploadedBytes() const { return store_.uploadedBytes(); }

private:
    /// Each slot has its own, as their sizes may differ.
    struct Sums {
        Image coarse;
        Image field;
        Image nodes;
        Image edges;
        Buffer colors;  ///< The number of runs of a ColorTable, a spare word, and the runs.
        std::size_t colorBytes = 0;
        std::size_t storeCapacity = 0;  ///< That of the store's buffer when the set was written.
        vk::raii::DescriptorSet set{nullptr};
    };

    void prepare(Sums& sums, glm::uvec2 size, const FieldGrid& grid, std::size_t colorBytes);
    void uploadColors(std::span<const ColorTable::Run> runs, const Sums& sums);
    void drawLayer(const DensityLayer& layer, const Density& density, const Backdrop& backdrop, Sums& sums,
                   Image& target);

    const Device& device_;
    FrameQueue& queue_;
    MarkStore store_;
    GroundPass ground_;
    Sampling sampling_;
    vk::raii::Pipeline coarseSplats_;
    vk::raii::Pipeline coarseSegments_;
    vk::raii::Pipeline field_;
    vk::raii::Pipeline splats_;
    vk::raii::Pipeline segments_;
    vk::raii::Pipeline tone_;
    std::map<SceneSlot, Sums> sums_;
};

}  // namespace orrery::engine::gpu
