#include "engine/gpu/ground_pass.hpp"

#include <array>

#include <glm/geometric.hpp>

namespace orrery::engine::gpu {
namespace {

/// Each patch is a fan, with a rim one pixel wide that fades out.
std::vector<Corner> trianglesOf(const Ground& ground, const Backdrop& backdrop) {
    std::vector<Corner> triangles;
    std::vector<std::array<Corner, 2>> rim;
    const auto outwardOf = [](glm::vec2 from, glm::vec2 to) {
        return glm::vec2(to.y - from.y, from.x - to.x) / std::max(glm::distance(from, to), 1e-6F);
    };
    for (const GroundPatch& patch : ground.patches) {
        if (patch.color.a == 0) continue;
        const auto cornerAt = [&](glm::vec2 pixel, double opacity) {
            return Corner{{(pixel - backdrop.centre) / backdrop.focal, 1}, patch.color.faded(opacity)};
        };
        const std::span<const glm::vec2> outline = ground.outlineOf(patch);
        rim.clear();
        for (std::size_t at = 0; at < outline.size(); ++at) {
            const glm::vec2 before =
                outwardOf(outline[(at + outline.size() - 1) % outline.size()], outline[at]);
            const glm::vec2 after = outwardOf(outline[at], outline[(at + 1) % outline.size()]);
            const glm::vec2 mitre = 0.5F * (before + after) / std::max(1 + glm::dot(before, after), 0.3F);
            rim.push_back({cornerAt(outline[at] - mitre, 1), cornerAt(outline[at] + mitre, 0)});
        }
        for (std::size_t at = 0; at < rim.size(); ++at) {
            const auto& [inner, outer] = rim[at];
            const auto& [nextInner, nextOuter] = rim[(at + 1) % rim.size()];
            triangles.insert(triangles.end(), {inner, outer, nextOuter, inner, nextOuter, nextInner});
            if (at > 0 && at + 1 < rim.size())
                triangles.insert(triangles.end(), {rim[0][0], inner, nextInner});
        }
    }
    return triangles;
}

}  // namespace

GroundPass::GroundPass(const Device& device, FrameQueue& queue)
    : queue_(queue),
      layout_(makePipelineLayout(device)),
      triangles_(makePipeline(device, *layout_,
                              {Shader::Face,
                               {{vk::VertexInputRate::eVertex, {float3, rgba8}}},
                               vk::PrimitiveTopology::eTriangleList,
                               Layer::Overlay})) {}

void GroundPass::draw(const Ground& ground, Backdrop backdrop, Image& target) {
    const std::vector<Corner> triangles = trianglesOf(ground, backdrop);
    // The patches' colours have their fog already.
    backdrop.fogStrength = 0;
    queue_.submit(Stage::Scene, [&](const Commands& commands, UploadBuffer& upload) {
        beginPass(commands, *layout_, backdrop, target, nullptr, vk::AttachmentLoadOp::eClear);
        if (!triangles.empty()) {
            upload.reset(std::array{std::span(triangles).size_bytes()});
            const vk::DeviceSize offset = upload.append(std::as_bytes(std::span(triangles)));
            commands.bindPipeline(vk::PipelineBindPoint::eGraphics, *triangles_);
            commands.bindVertexBuffers(0, upload.handle(), offset);
            commands.draw(static_cast<std::uint32_t>(triangles.size()), 1, 0, 0);
        }
        commands.endRendering();
    });
}

}  // namespace orrery::engine::gpu
