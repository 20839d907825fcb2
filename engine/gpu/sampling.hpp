#pragma once

#include <cstdint>

#include "engine/gpu/pipeline.hpp"

namespace orrery::engine::gpu {

/// What one set of descriptors holds. The storage buffers come first, and the images follow.
struct Bindings {
    std::uint32_t buffers = 0;
    std::uint32_t images = 1;
};

/// The sampler and descriptors of pipelines whose shaders read images.
class Sampling {
public:
    Sampling(const Device& device, std::uint32_t mostSets, Bindings bindings = {});

    vk::PipelineLayout layout() const { return *layout_; }
    /// Makes `set` stand for the image, allocating it if it is null.
    void point(vk::raii::DescriptorSet& set, const Image& image, std::uint32_t binding = 0) const;
    void point(vk::raii::DescriptorSet& set, const Buffer& buffer, std::uint32_t binding) const;

private:
    void write(vk::raii::DescriptorSet& set, vk::WriteDescriptorSet descriptor) const;

    const Device& device_;
    vk::raii::Sampler sampler_;
    vk::raii::DescriptorSetLayout setLayout_{nullptr};
    vk::raii::DescriptorPool pool_{nullptr};
    vk::raii::PipelineLayout layout_{nullptr};
};

}  // namespace orrery::engine::gpu
