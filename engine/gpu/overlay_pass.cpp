#include "engine/gpu/overlay_pass.hpp"

#include <set>

#include <glm/common.hpp>

#include "engine/compat/imgui.hpp"

namespace orrery::engine::gpu {
namespace {

constexpr std::uint32_t mostAtlases = 8;

template <class T>
std::span<const std::byte> contentsOf(const ImVector<T>& items) {
    return std::as_bytes(std::span(items.begin(), items.end()));
}

std::span<const std::byte> changedRows(const Atlas& atlas) {
    const std::size_t row = atlas.size.x * atlas.bytesAPixel();
    return std::as_bytes(std::span(atlas.pixels))
        .subspan(atlas.changedFrom * row, (atlas.changedTo - atlas.changedFrom) * row);
}

}  // namespace

OverlayPass::OverlayPass(const Device& device)
    : device_(device),
      sampling_(device, mostAtlases),
      pipeline_(makePipeline(device, sampling_.layout(),
                             {Shader::Overlay,
                              {{vk::VertexInputRate::eVertex, {float2, float2, rgba8}}},
                              vk::PrimitiveTopology::eTriangleList,
                              Layer::Overlay})) {}

void OverlayPass::record(const Commands& commands, UploadBuffer& buffer, Image& target,
                         std::span<const ImDrawList* const> lists) {
    std::set<Atlas*> atlases;
    std::vector<std::size_t> pieces;
    for (const ImDrawList* list : lists) {
        pieces.insert(pieces.end(), {contentsOf(list->VtxBuffer).size(), contentsOf(list->IdxBuffer).size()});
        for (const ImDrawCmd& command : list->CmdBuffer)
            if (command.ElemCount > 0) atlases.insert(imgui::textureOf<Atlas>(command));
    }
    for (Atlas* atlas : atlases) {
        textureFor(*atlas);
        pieces.push_back(changedRows(*atlas).size());
    }
    buffer.reset(pieces);
    for (Atlas* atlas : atlases) upload(commands, buffer, *atlas);

    beginPass(commands, sampling_.layout(), {}, target, nullptr, vk::AttachmentLoadOp::eLoad);
    commands.bindPipeline(vk::PipelineBindPoint::eGraphics, *pipeline_);
    for (const ImDrawList* list : lists) drawList(commands, buffer, *list, target.size());
    commands.endRendering();
}

OverlayPass::Texture& OverlayPass::textureFor(Atlas& atlas) {
    using Usage = vk::ImageUsageFlagBits;
    using Swizzle = vk::ComponentSwizzle;
    constexpr vk::ComponentMapping coverageAsWhite{Swizzle::eOne, Swizzle::eOne, Swizzle::eOne, Swizzle::eR};
    Texture& texture = textures_[&atlas];
    if (!texture.image.resize(
            device_, atlas.size, atlas.hasColor ? vk::Format::eR8G8B8A8Unorm : vk::Format::eR8Unorm,
            Usage::eSampled | Usage::eTransferDst, atlas.hasColor ? vk::ComponentMapping() : coverageAsWhite))
        return texture;
    sampling_.point(texture.set, texture.image);
    atlas.touch(0, atlas.size.y);
    return texture;
}

void OverlayPass::upload(const Commands& commands, UploadBuffer& buffer, Atlas& atlas) {
    if (atlas.changedFrom == atlas.changedTo) return;
    Image& image = textureFor(atlas).image;
    image.prepare(commands, vk::ImageLayout::eTransferDstOptimal);
    commands.copyBufferToImage(
        buffer.handle(), image.handle(), vk::ImageLayout::eTransferDstOptimal,
        vk::BufferImageCopy{.bufferOffset = buffer.append(changedRows(atlas)),
                            .imageSubresource = colorLayer,
                            .imageOffset = {0, static_cast<std::int32_t>(atlas.changedFrom), 0},
                            .imageExtent = {atlas.size.x, atlas.changedTo - atlas.changedFrom, 1}});
    image.prepare(commands, vk::ImageLayout::eShaderReadOnlyOptimal);
    atlas.changedFrom = atlas.changedTo = 0;
}

void OverlayPass::drawList(const Commands& commands, UploadBuffer& buffer, const ImDrawList& list,
                           glm::uvec2 targetSize) {
    commands.bindVertexBuffers(0, buffer.handle(), buffer.append(contentsOf(list.VtxBuffer)));
    commands.bindIndexBuffer(buffer.handle(), buffer.append(contentsOf(list.IdxBuffer)),
                             vk::IndexType::eUint16);
    const auto onTarget = [&](float x, float y) {
        return glm::ivec2(glm::clamp(glm::vec2(x, y), glm::vec2(0), glm::vec2(targetSize)));
    };
    for (const ImDrawCmd& command : list.CmdBuffer) {
        const glm::ivec2 low = onTarget(command.ClipRect.x, command.ClipRect.y);
        const glm::uvec2 size = glm::max(onTarget(command.ClipRect.z, command.ClipRect.w) - low, 0);
        if (command.ElemCount == 0 || size.x == 0 || size.y == 0) continue;
        commands.setScissor(0, vk::Rect2D{{low.x, low.y}, {size.x, size.y}});
        commands.bindDescriptorSets(vk::PipelineBindPoint::eGraphics, sampling_.layout(), 0,
                                    *textureFor(*imgui::textureOf<Atlas>(command)).set, {});
        commands.drawIndexed(command.ElemCount, 1, command.IdxOffset,
                             static_cast<std::int32_t>(command.VtxOffset), 0);
    }
}

}  // namespace orrery::engine::gpu
