#include "engine/gpu/scene_pass.hpp"

#include <array>
#include <utility>

namespace orrery::engine::gpu {
namespace {

using Topology = vk::PrimitiveTopology;
constexpr auto perInstance = vk::VertexInputRate::eInstance;
constexpr auto perVertex = vk::VertexInputRate::eVertex;

PipelineSpec solidSpec(Layer layer) {
    return {Shader::Solid,
            {{perInstance, {float3, float3, float1, rgba8, rgba8}}},
            Topology::eTriangleStrip,
            layer,
            layer == Layer::Blended};
}

PipelineSpec faceSpec(Layer layer) {
    return {Shader::Face, {{perVertex, {float3, rgba8}}}, Topology::eTriangleList, layer};
}

template <class Mark>
std::span<const std::byte> bytesOf(const std::vector<Mark>& marks) {
    return std::as_bytes(std::span(marks));
}

}  // namespace

ScenePass::ScenePass(const Device& device, FrameQueue& queue)
    : device_(device),
      queue_(queue),
      layout_(makePipelineLayout(device)),
      solidCores_(makePipeline(device, *layout_, solidSpec(Layer::Opaque))),
      solidOutlines_(makePipeline(device, *layout_, solidSpec(Layer::Blended))),
      shapes_(makePipeline(device, *layout_,
                           {Shader::Shape,
                            {{perInstance, {float4, rgba8}}, {perVertex, {float3, float3}}},
                            Topology::eTriangleList,
                            Layer::Opaque})),
      opaqueTriangles_(makePipeline(device, *layout_, faceSpec(Layer::Opaque))),
      translucent_(makePipeline(device, *layout_, faceSpec(Layer::Blended))),
      lines_(makePipeline(device, *layout_,
                          {Shader::Line,
                           {{perInstance, {float4, float4, rgba8, rgba8}}},
                           Topology::eTriangleStrip,
                           Layer::Blended})),
      dots_(makePipeline(
          device, *layout_,
          {Shader::Dot, {{perVertex, {float4, rgba8}}}, Topology::ePointList, Layer::Blended})) {}

void ScenePass::setNodeShape(std::span<const ShapeCorner> triangles) {
    device_.waitIdle();
    // Every node reads it again, which from host memory would cross the bus each time.
    nodeShape_ = Buffer(device_, triangles.size_bytes(), MemoryUse::Device);
    queue_.submit(Stage::Rest, [&](const Commands& commands, UploadBuffer& upload) {
        upload.reset(std::array{triangles.size_bytes()});
        commands.copyBuffer(upload.handle(), nodeShape_.handle(),
                            vk::BufferCopy{.srcOffset = upload.append(std::as_bytes(triangles)),
                                           .size = triangles.size_bytes()});
        awaitCopy(commands, vk::PipelineStageFlagBits::eVertexInput,
                  vk::AccessFlagBits::eVertexAttributeRead);
    });
    nodeShapeCorners_ = static_cast<std::uint32_t>(triangles.size());
}

void ScenePass::begin(SceneSlot slot, const Backdrop& backdrop) {
    using Usage = vk::ImageUsageFlagBits;
    Easel& easel = easels_[slot];
    const glm::uvec2 size = backdrop.tile.size;
    easel.backdrop = backdrop;
    easel.load = easel.depthLoad = vk::AttachmentLoadOp::eClear;
    easel.draft.resize(device_, size, colorFormat,
                       Usage::eColorAttachment | Usage::eTransferSrc | Usage::eTransferDst);
    easel.depth.resize(device_, size, depthFormat, Usage::eDepthStencilAttachment);
}

double ScenePass::drawDensity(SceneSlot slot, const Density& density) {
    Easel& easel = easels_[slot];
    easel.load = vk::AttachmentLoadOp::eLoad;
    if (device_.info().sumsDensity && !densityPass_)
        densityPass_ = std::make_unique<DensityPass>(device_, queue_);
    if (densityPass_ && densityPass_->draw(slot, density, easel.backdrop, easel.draft)) return 0;
    double edgePixels = 0;
    queue_.submit(Stage::Scene, [&](const Commands& commands, UploadBuffer& upload) {
        const std::size_t bytes = sizeof(Color) * easel.draft.size().x * easel.draft.size().y;
        edgePixels = rasterizer_.draw(density, easel.backdrop, upload.resetTo(bytes));
        easel.draft.prepare(commands, vk::ImageLayout::eTransferDstOptimal);
        commands.copyBufferToImage(
            upload.handle(), easel.draft.handle(), vk::ImageLayout::eTransferDstOptimal,
            vk::BufferImageCopy{.imageSubresource = colorLayer, .imageExtent = extentOf(easel.draft.size())});
    });
    return edgePixels;
}

void ScenePass::draw(SceneSlot slot, const Marks& marks) {
    Easel& easel = easels_[slot];
    const std::array pieces{bytesOf(marks.solids),          bytesOf(marks.shapes),
                            bytesOf(marks.opaqueTriangles), bytesOf(marks.translucentTriangles),
                            bytesOf(marks.lines),           bytesOf(marks.dots)};
    std::array<std::size_t, pieces.size()> sizes{};
    std::ranges::transform(pieces, sizes.begin(), &std::span<const std::byte>::size);

    queue_.submit(Stage::Scene, [&](const Commands& commands, UploadBuffer& vertices) {
        vertices.reset(sizes);
        std::array<vk::DeviceSize, std::tuple_size_v<decltype(sizes)>> offsets{};
        std::ranges::transform(pieces, offsets.begin(), [&](auto piece) { return vertices.append(piece); });
        const auto [solids, shapes, opaque, translucent, lines, dots] = offsets;
        const auto issue = [&](const vk::raii::Pipeline& pipeline, vk::DeviceSize offset, std::size_t corners,
                               std::size_t copies) {
            if (corners == 0 || copies == 0) return;
            commands.bindPipeline(vk::PipelineBindPoint::eGraphics, *pipeline);
            commands.bindVertexBuffers(0, vertices.handle(), offset);
            commands.draw(static_cast<std::uint32_t>(corners), static_cast<std::uint32_t>(copies), 0, 0);
        };
        beginPass(commands, *layout_, easel.backdrop, easel.draft, &easel.depth,
                  std::exchange(easel.load, vk::AttachmentLoadOp::eLoad),
                  std::exchange(easel.depthLoad, vk::AttachmentLoadOp::eLoad));
        if (nodeShapeCorners_ > 0) commands.bindVertexBuffers(1, nodeShape_.handle(), vk::DeviceSize{0});
        issue(solidCores_, solids, 4, marks.solids.size());
        issue(shapes_, shapes, nodeShapeCorners_, marks.shapes.size());
        issue(opaqueTriangles_, opaque, marks.opaqueTriangles.size(), 1);
        issue(translucent_, translucent, marks.translucentTriangles.size(), 1);
        issue(lines_, lines, 4, marks.lines.size());
        issue(dots_, dots, marks.dots.size(), 1);
        issue(solidOutlines_, solids, 4, marks.solids.size());
        commands.endRendering();
    });
}

}  // namespace orrery::engine::gpu
