#pragma once

#include <cstdint>

#include "engine/gpu/pipeline.hpp"

namespace orrery::engine::gpu {

/// The sampler and descriptors of a pipeline whose fragment shader reads one image at a time.
class Sampling {
public:
    Sampling(const Device& device, std::uint32_t mostImages);

    vk::PipelineLayout layout() const { return *layout_; }
    /// Makes `set` stand for the image, allocating it if it is null.
    void point(vk::raii::DescriptorSet& set, const Image& image) const;

private:
    const Device& device_;
    vk::raii::Sampler sampler_;
    vk::raii::DescriptorSetLayout setLayout_{nullptr};
    vk::raii::DescriptorPool pool_{nullptr};
    vk::raii::PipelineLayout layout_{nullptr};
};

}  // namespace orrery::engine::gpu
