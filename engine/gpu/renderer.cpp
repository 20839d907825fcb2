#include "engine/gpu/renderer.hpp"

#include <array>
#include <cstring>
#include <optional>

#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/gpu/anaglyph_pass.hpp"
#include "engine/gpu/overlay_pass.hpp"
#include "engine/gpu/scene_pass.hpp"
#include "engine/gpu/swapchain.hpp"
#include "layouts3d/formats/model.hpp"

namespace orrery::engine {
namespace {

using Layout = vk::ImageLayout;

/// Turns Vulkan's exceptions into words for the user.
template <class Work>
auto guarded(Work work) {
    try {
        return work();
    } catch (const vk::OutOfDeviceMemoryError&) {
        throw DeviceFailure("the graphics device ran out of memory; try a smaller picture or window");
    } catch (const vk::OutOfHostMemoryError&) {
        throw DeviceFailure("the graphics driver ran out of memory; try a smaller picture or window");
    } catch (const vk::SystemError& error) {
        throw DeviceFailure(fmt::format("the graphics device failed ({})", error.what()));
    }
}

}  // namespace

struct Renderer::Parts {
    explicit Parts(const DeviceOptions& options) : device(options) {}
    ~Parts() { device.waitIdle(); }
    Parts(const Parts&) = delete;
    Parts& operator=(const Parts&) = delete;

    void requireDrawable(glm::uvec2 size) const {
        const vk::PhysicalDeviceLimits limits = device.physical().getProperties().limits;
        const std::uint32_t most =
            std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight});
        if (size.x > most || size.y > most)
            throw Error(fmt::format("this graphics device draws at most {} pixels a side", most));
    }

    bool resize(gpu::Image& image, glm::uvec2 size) const {
        using Usage = vk::ImageUsageFlagBits;
        requireDrawable(size);
        return image.resize(
            device, size, gpu::colorFormat,
            Usage::eColorAttachment | Usage::eTransferSrc | Usage::eTransferDst | Usage::eSampled);
    }

    void copyScenes(const gpu::Commands& commands, const Composition& composition, gpu::Image& target) {
        for (const auto& [slot, corner] : composition.scenes) {
            gpu::Image& picture = scene.finished(slot);
            if (picture.size().x == 0 || corner.x >= target.size().x || corner.y >= target.size().y) continue;
            picture.prepare(commands, Layout::eTransferSrcOptimal);
            target.prepare(commands, Layout::eTransferDstOptimal);
            const glm::ivec2 offset(corner);
            commands.copyImage(
                picture.handle(), Layout::eTransferSrcOptimal, target.handle(), Layout::eTransferDstOptimal,
                vk::ImageCopy{.srcSubresource = gpu::colorLayer,
                              .dstSubresource = gpu::colorLayer,
                              .dstOffset = {offset.x, offset.y, 0},
                              .extent = gpu::extentOf(glm::min(picture.size(), target.size() - corner))});
        }
    }

    void compose(const Composition& composition) {
        resize(frame, composition.size);
        std::vector<const ImDrawList*> lists = composition.annotations;
        if (composition.isAnaglyph) {
            if (!anaglyph) anaglyph = std::make_unique<gpu::AnaglyphPass>(device);
            if (resize(eyes, composition.size * glm::uvec2(2, 1))) anaglyph->readFrom(eyes);
            queue.submit(gpu::Stage::Rest, [&](const gpu::Commands& commands, gpu::UploadBuffer& upload) {
                copyScenes(commands, composition, eyes);
                overlay.record(commands, upload, eyes, lists);
            });
            lists.clear();
        }
        lists.insert(lists.end(), composition.panel.begin(), composition.panel.end());
        queue.submit(gpu::Stage::Rest, [&](const gpu::Commands& commands, gpu::UploadBuffer& upload) {
            composition.isAnaglyph ? anaglyph->record(commands, eyes, frame)
                                   : copyScenes(commands, composition, frame);
            if (!lists.empty()) overlay.record(commands, upload, frame, lists);
        });
    }

    Picture readFrame() {
        Picture picture{frame.size(), std::vector<Color>(std::size_t{frame.size().x} * frame.size().y)};
        const std::size_t bytes = picture.pixels.size() * sizeof(Color);
        if (readback.mapped().size() < bytes) readback = gpu::Buffer(device, bytes, gpu::MemoryUse::Readback);
        queue.submit(gpu::Stage::Rest, [&](const gpu::Commands& commands, gpu::UploadBuffer&) {
            frame.prepare(commands, Layout::eTransferSrcOptimal);
            commands.copyImageToBuffer(frame.handle(), Layout::eTransferSrcOptimal, readback.handle(),
                                       vk::BufferImageCopy{.imageSubresource = gpu::colorLayer,
                                                           .imageExtent = gpu::extentOf(frame.size())});
            gpu::awaitCopy(commands, vk::PipelineStageFlagBits::eHost, vk::AccessFlagBits::eHostRead);
        });
        queue.finish();
        device.logical().invalidateMappedMemoryRanges(
            vk::MappedMemoryRange{.memory = readback.memory(), .size = VK_WHOLE_SIZE});
        std::memcpy(picture.pixels.data(), readback.mapped().data(), bytes);
        for (Color& pixel : picture.pixels) std::swap(pixel.r, pixel.b);
        return picture;
    }

    gpu::Device device;
    gpu::FrameQueue queue{device};
    gpu::ScenePass scene{device, queue};
    gpu::OverlayPass overlay{device};
    gpu::Image frame;
    gpu::Image eyes;
    std::shared_ptr<const TriangleMesh> nodeShape;
    std::unique_ptr<gpu::AnaglyphPass> anaglyph;
    gpu::Buffer readback;
    std::optional<gpu::Swapchain> swapchain;
};

Renderer::Renderer(const DeviceOptions& options)
    : parts_(guarded([&] { return std::make_unique<Parts>(options); })) {}

Renderer::~Renderer() = default;

const DeviceInfo& Renderer::device() const {
    return parts_->device.info();
}

void Renderer::setNodeShape(const std::shared_ptr<const TriangleMesh>& mesh) {
    if (std::exchange(parts_->nodeShape, mesh) == mesh) return;
    std::vector<ShapeCorner> corners;
    corners.reserve(mesh->indices.size());
    for (const std::uint32_t index : mesh->indices)
        corners.push_back({mesh->positions[index], mesh->normals[index]});
    guarded([&] { parts_->scene.setNodeShape(corners); });
}

void Renderer::beginScene(SceneSlot slot, const Backdrop& backdrop) {
    parts_->requireDrawable(backdrop.tile.size);
    guarded([&] { parts_->scene.begin(slot, backdrop); });
}

void Renderer::drawSlice(SceneSlot slot, const Marks& marks) {
    guarded([&] { parts_->scene.draw(slot, marks); });
}

double Renderer::drawDensity(SceneSlot slot, const Density& density) {
    return guarded([&] { return parts_->scene.drawDensity(slot, density); });
}

void Renderer::finishScene(SceneSlot slot, const Marks& foreground) {
    parts_->scene.clearDepth(slot);
    if (!foreground.empty()) drawSlice(slot, foreground);
    parts_->scene.finish(slot);
}

void Renderer::compose(const Composition& composition) {
    guarded([&] { parts_->compose(composition); });
}

Picture Renderer::readFrame() {
    return guarded([&] { return parts_->readFrame(); });
}

Presentation Renderer::presentFrame() {
    return guarded([&] {
        if (!parts_->swapchain) parts_->swapchain.emplace(parts_->device, parts_->queue);
        return parts_->swapchain->present(parts_->frame);
    });
}

FrameNumber Renderer::endFrame() {
    return guarded([&] { return parts_->queue.endFrame(); });
}

void Renderer::waitForDevice() {
    parts_->queue.waitIdle();
}

std::vector<DeviceTimes> Renderer::takeTimes() {
    return parts_->queue.takeTimes();
}

std::size_t Renderer::storedMarkBytes() const {
    return parts_->scene.storedMarkBytes();
}

double Renderer::secondsWaited() const {
    return parts_->queue.secondsWaited();
}

}  // namespace orrery::engine
