#include "engine/gpu/sampling.hpp"

#include <array>

namespace orrery::engine::gpu {
namespace {

constexpr auto sampled = vk::DescriptorType::eCombinedImageSampler;
constexpr auto stored = vk::DescriptorType::eStorageBuffer;

}  // namespace

Sampling::Sampling(const Device& device, std::uint32_t mostSets, Bindings bindings)
    : device_(device), sampler_(device.logical().createSampler({})) {
    const auto stages = vk::ShaderStageFlagBits::eVertex | vk::ShaderStageFlagBits::eFragment;
    std::vector<vk::DescriptorSetLayoutBinding> list;
    list.reserve(bindings.buffers + bindings.images);
    for (std::uint32_t buffer = 0; buffer < bindings.buffers; ++buffer)
        list.push_back({buffer, stored, 1, stages});
    for (std::uint32_t image = 0; image < bindings.images; ++image)
        list.push_back({static_cast<std::uint32_t>(list.size()), sampled, 1, stages, &*sampler_});
    setLayout_ = device.logical().createDescriptorSetLayout(
        {.bindingCount = static_cast<std::uint32_t>(list.size()), .pBindings = list.data()});
    const std::array<vk::DescriptorPoolSize, 2> room{
        {{sampled, mostSets * bindings.images}, {stored, mostSets * bindings.buffers}}};
    pool_ =
        device.logical().createDescriptorPool({.flags = vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet,
                                               .maxSets = mostSets,
                                               .poolSizeCount = bindings.buffers > 0 ? 2U : 1U,
                                               .pPoolSizes = room.data()});
    layout_ = makePipelineLayout(device, *setLayout_);
}

void Sampling::write(vk::raii::DescriptorSet& set, vk::WriteDescriptorSet descriptor) const {
    const vk::DescriptorSetAllocateInfo one{
        .descriptorPool = *pool_, .descriptorSetCount = 1, .pSetLayouts = &*setLayout_};
    if (!*set) set = std::move(device_.logical().allocateDescriptorSets(one).front());
    descriptor.dstSet = *set;
    descriptor.descriptorCount = 1;
    device_.logical().updateDescriptorSets(descriptor, {});
}

void Sampling::point(vk::raii::DescriptorSet& set, const Image& image, std::uint32_t binding) const {
    const vk::DescriptorImageInfo info{.imageView = image.view(),
                                       .imageLayout = vk::ImageLayout::eShaderReadOnlyOptimal};
    write(set, {.dstBinding = binding, .descriptorType = sampled, .pImageInfo = &info});
}

void Sampling::point(vk::raii::DescriptorSet& set, const Buffer& buffer, std::uint32_t binding) const {
    const vk::DescriptorBufferInfo info{.buffer = buffer.handle(), .range = VK_WHOLE_SIZE};
    write(set, {.dstBinding = binding, .descriptorType = stored, .pBufferInfo = &info});
}

}  // namespace orrery::engine::gpu
