#include "engine/gpu/density_pass.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace orrery::engine::gpu {
namespace {

constexpr vk::Format pixelSumFormat = vk::Format::eR16G16B16A16Sfloat;
constexpr std::uint32_t mostSlots = 16;
constexpr std::size_t usualColorBytes = 1 << 17;
constexpr std::uint32_t marksAnInstance = 48;

/// Some marks of a run: the instance attributes of splat.vert and segment.vert.
struct RunPiece {
    glm::vec4 originAndExtent;
    float weight;
    float fadesPassing;
    float sparseness;
    std::uint32_t firstWord;
    std::uint32_t count;
};

template <class Mark>
void appendPieces(RunPiece whole, std::vector<RunPiece>& pieces) {
    while (whole.count > 0) {
        const std::uint32_t taken = pieces.emplace_back(whole).count = std::min(whole.count, marksAnInstance);
        whole.firstWord += taken * static_cast<std::uint32_t>(sizeof(Mark) / sizeof(std::uint32_t));
        whole.count -= taken;
    }
}

PipelineSpec sumSpec(Shader shader, vk::Format format) {
    return {shader,
            {{vk::VertexInputRate::eInstance, {float4, float3, uint2}}},
            vk::PrimitiveTopology::eTriangleList,
            Layer::Summed,
            format == fieldFormat,
            format};
}

}  // namespace

DensityPass::DensityPass(const Device& device, FrameQueue& queue)
    : device_(device),
      queue_(queue),
      store_(device, queue),
      ground_(device, queue),
      sampling_(device, mostSlots, {.buffers = 2, .images = 4}),
      coarseSplats_(makePipeline(device, sampling_.layout(), sumSpec(Shader::Splat, fieldFormat))),
      coarseSegments_(makePipeline(device, sampling_.layout(), sumSpec(Shader::Segment, fieldFormat))),
      field_(makePipeline(
          device, sampling_.layout(),
          {Shader::Field, {}, vk::PrimitiveTopology::eTriangleList, Layer::Summed, false, fieldFormat})),
      splats_(makePipeline(device, sampling_.layout(), sumSpec(Shader::Splat, pixelSumFormat))),
      segments_(makePipeline(device, sampling_.layout(), sumSpec(Shader::Segment, pixelSumFormat))),
      tone_(makePipeline(device, sampling_.layout(),
                         {Shader::Tone, {}, vk::PrimitiveTopology::eTriangleList, Layer::Premultiplied})) {}

void DensityPass::prepare(Sums& sums, glm::uvec2 size, const FieldGrid& grid, std::size_t colorBytes) {
    const auto usage = vk::ImageUsageFlagBits::eColorAttachment | vk::ImageUsageFlagBits::eSampled;
    const std::array changes{sums.coarse.resize(device_, grid.size, fieldFormat, usage),
                             sums.field.resize(device_, grid.size, fieldFormat, usage),
                             sums.nodes.resize(device_, size, pixelSumFormat, usage),
                             sums.edges.resize(device_, size, pixelSumFormat, usage),
                             std::exchange(sums.storeCapacity, store_.capacity()) != store_.capacity(),
                             sums.colorBytes < colorBytes};
    if (std::ranges::count(changes, true) == 0) return;
    device_.waitIdle();
    sums.colorBytes = std::max({sums.colorBytes, std::bit_ceil(colorBytes), usualColorBytes});
    sums.colors = Buffer(device_, sums.colorBytes, MemoryUse::Device);
    sampling_.point(sums.set, store_.buffer(), 0);
    sampling_.point(sums.set, sums.colors, 1);
    std::uint32_t binding = 1;
    for (const Image* image : {&sums.coarse, &sums.field, &sums.nodes, &sums.edges})
        sampling_.point(sums.set, *image, ++binding);
}

void DensityPass::uploadColors(std::span<const ColorTable::Run> runs, const Sums& sums) {
    std::vector<ColorTable::Run> words{{static_cast<std::uint32_t>(runs.size())}};
    words.insert(words.end(), runs.begin(), runs.end());
    const auto bytes = std::as_bytes(std::span(words));
    queue_.submit(Stage::Scene, [&](const Commands& commands, UploadBuffer& upload) {
        upload.reset(std::array{bytes.size()});
        // The frame before may still be reading its own.
        commands.pipelineBarrier(
            vk::PipelineStageFlagBits::eVertexShader | vk::PipelineStageFlagBits::eTransfer,
            vk::PipelineStageFlagBits::eTransfer, {},
            vk::MemoryBarrier{.srcAccessMask = vk::AccessFlagBits::eTransferWrite,
                              .dstAccessMask = vk::AccessFlagBits::eTransferWrite},
            {}, {});
        commands.copyBuffer(upload.handle(), sums.colors.handle(),
                            vk::BufferCopy{.srcOffset = upload.append(bytes), .size = bytes.size()});
        awaitCopy(commands, vk::PipelineStageFlagBits::eVertexShader, vk::AccessFlagBits::eShaderRead);
    });
}

void DensityPass::drawLayer(const DensityLayer& layer, const Density& density, const Backdrop& backdrop,
                            Sums& sums, Image& target) {
    std::vector<RunPiece> splats;
    std::vector<RunPiece> segments;
    const float fades = density.fadesPassingEdges ? 1 : 0;
    for (const SplatRun& run : layer.runs) {
        const MarkStore::Place place = store_.placeOf(*run.batch);
        const glm::vec4 frame(run.origin, run.extent);
        appendPieces<Splat>({frame, run.splatWeight, fades, run.sparseness, place.splats, run.splatCount},
                            splats);
        appendPieces<Segment>(
            {frame, run.segmentWeight, fades, run.sparseness, place.segments, run.segmentCount}, segments);
    }
    const LayerConstants constants{FieldGrid(backdrop.tile, density.scale).corner,
                                   density.scale,
                                   layer.opacity,
                                   layer.singleFrom,
                                   layer.mostRadius,
                                   layer.quantum,
                                   density.glow};
    Backdrop empty = backdrop;
    empty.worldToView = density.toView;
    empty.isClear = true;

    queue_.submit(Stage::Scene, [&](const Commands& commands, UploadBuffer& upload) {
        upload.reset(std::array{std::span(splats).size_bytes(), std::span(segments).size_bytes()});
        const vk::DeviceSize splatsAt = upload.append(std::as_bytes(std::span(splats)));
        const vk::DeviceSize segmentsAt = upload.append(std::as_bytes(std::span(segments)));
        const auto pass = [&](Image& image, const Backdrop& ground, vk::AttachmentLoadOp load,
                              const auto& draws) {
            beginPass(commands, sampling_.layout(), ground, image, nullptr, load);
            setLayerConstants(commands, sampling_.layout(), constants);
            commands.bindDescriptorSets(vk::PipelineBindPoint::eGraphics, sampling_.layout(), 0, *sums.set,
                                        {});
            draws();
            commands.endRendering();
        };
        const auto sum = [&](Image& image, const auto& draws) {
            pass(image, empty, vk::AttachmentLoadOp::eClear, draws);
            image.prepare(commands, vk::ImageLayout::eShaderReadOnlyOptimal);
        };
        const auto add = [&](const vk::raii::Pipeline& pipeline, vk::DeviceSize offset, std::size_t pieces) {
            if (pieces == 0) return;
            commands.bindPipeline(vk::PipelineBindPoint::eGraphics, *pipeline);
            commands.bindVertexBuffers(0, upload.handle(), offset);
            commands.draw(6 * marksAnInstance, static_cast<std::uint32_t>(pieces), 0, 0);
        };
        const auto cover = [&](const vk::raii::Pipeline& pipeline) {
            commands.bindPipeline(vk::PipelineBindPoint::eGraphics, *pipeline);
            commands.draw(3, 1, 0, 0);
        };
        // The coarse passes name the field too, though they do not read it.
        sums.field.prepare(commands, vk::ImageLayout::eShaderReadOnlyOptimal);
        sum(sums.coarse, [&] {
            add(coarseSplats_, splatsAt, splats.size());
            add(coarseSegments_, segmentsAt, segments.size());
        });
        sum(sums.field, [&] { cover(field_); });
        sum(sums.nodes, [&] { add(splats_, splatsAt, splats.size()); });
        sum(sums.edges, [&] { add(segments_, segmentsAt, segments.size()); });
        pass(target, backdrop, vk::AttachmentLoadOp::eLoad, [&] { cover(tone_); });
    });
}

bool DensityPass::draw(SceneSlot slot, const Density& density, const Backdrop& backdrop, Image& target) {
    if (!store_.hold(density)) return false;
    Sums& sums = sums_[slot];
    std::span<const ColorTable::Run> runs;
    if (density.colors) runs = density.colors->runs();
    prepare(sums, backdrop.tile.size, FieldGrid(backdrop.tile, density.scale),
            runs.size_bytes() + sizeof(ColorTable::Run));
    uploadColors(runs, sums);
    ground_.draw(density.ground, backdrop, target);
    for (const DensityLayer& layer : density.layers) drawLayer(layer, density, backdrop, sums, target);
    return true;
}

}  // namespace orrery::engine::gpu
