#include "engine/gpu/sampling.hpp"

namespace orrery::engine::gpu {
namespace {

constexpr auto sampled = vk::DescriptorType::eCombinedImageSampler;

}  // namespace

Sampling::Sampling(const Device& device, std::uint32_t mostImages)
    : device_(device), sampler_(device.logical().createSampler({})) {
    const vk::DescriptorSetLayoutBinding binding{.descriptorType = sampled,
                                                 .descriptorCount = 1,
                                                 .stageFlags = vk::ShaderStageFlagBits::eFragment,
                                                 .pImmutableSamplers = &*sampler_};
    setLayout_ = device.logical().createDescriptorSetLayout({.bindingCount = 1, .pBindings = &binding});
    const vk::DescriptorPoolSize room{sampled, mostImages};
    pool_ =
        device.logical().createDescriptorPool({.flags = vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet,
                                               .maxSets = mostImages,
                                               .poolSizeCount = 1,
                                               .pPoolSizes = &room});
    layout_ = makePipelineLayout(device, *setLayout_);
}

void Sampling::point(vk::raii::DescriptorSet& set, const Image& image) const {
    const vk::DescriptorSetAllocateInfo one{
        .descriptorPool = *pool_, .descriptorSetCount = 1, .pSetLayouts = &*setLayout_};
    if (!*set) set = std::move(device_.logical().allocateDescriptorSets(one).front());
    const vk::DescriptorImageInfo info{.imageView = image.view(),
                                       .imageLayout = vk::ImageLayout::eShaderReadOnlyOptimal};
    device_.logical().updateDescriptorSets(
        vk::WriteDescriptorSet{
            .dstSet = *set, .descriptorCount = 1, .descriptorType = sampled, .pImageInfo = &info},
        {});
}

}  // namespace orrery::engine::gpu
