#include "engine/gpu/renderer.hpp"

#include <array>
#include <cstring>
#include <optional>

#include <fmt/core.h>
#include <glm/common.hpp>

#include "engine/gpu/overlay_pass.hpp"
#include "engine/gpu/scene_pass.hpp"
#include "engine/gpu/swapchain.hpp"

namespace orrery {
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

    void requireDrawable(glm::uvec2 size) const {
        const vk::PhysicalDeviceLimits limits = device.physical().getProperties().limits;
        const std::uint32_t most =
            std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight});
        if (size.x > most || size.y > most)
            throw Error(fmt::format("this graphics device draws at most {} pixels a side", most));
    }

    gpu::Device device;
    gpu::ScenePass scene{device};
    gpu::OverlayPass overlay{device};
    gpu::Image frame;
    gpu::HostBuffer readback{device};
    std::optional<gpu::Swapchain> swapchain;
};

Renderer::Renderer(const DeviceOptions& options)
    : parts_(guarded([&] { return std::make_unique<Parts>(options); })) {}

Renderer::~Renderer() = default;

std::string Renderer::deviceName() const {
    return parts_->device.physical().getProperties().deviceName;
}

bool Renderer::isSoftware() const {
    return parts_->device.physical().getProperties().deviceType == vk::PhysicalDeviceType::eCpu;
}

void Renderer::setNodeShape(std::span<const ShapeCorner> triangles) {
    guarded([&] { parts_->scene.setNodeShape(triangles); });
}

void Renderer::beginScene(const Backdrop& backdrop) {
    parts_->requireDrawable(backdrop.size);
    guarded([&] { parts_->scene.begin(backdrop); });
}

void Renderer::drawSlice(const Marks& marks) {
    guarded([&] { parts_->scene.draw(marks); });
}

void Renderer::finishScene() {
    parts_->scene.finish();
}

void Renderer::compose(glm::uvec2 size, std::uint32_t sceneLeft, std::span<const ImDrawList* const> lists) {
    using Usage = vk::ImageUsageFlagBits;
    gpu::Image& frame = parts_->frame;
    gpu::Image& scene = parts_->scene.finished();
    const auto record = [&](const gpu::Commands& commands) {
        scene.prepare(commands, Layout::eTransferSrcOptimal);
        frame.prepare(commands, Layout::eTransferDstOptimal);
        commands.copyImage(
            scene.handle(), Layout::eTransferSrcOptimal, frame.handle(), Layout::eTransferDstOptimal,
            vk::ImageCopy{.srcSubresource = gpu::colorLayer,
                          .dstSubresource = gpu::colorLayer,
                          .dstOffset = {static_cast<std::int32_t>(sceneLeft), 0, 0},
                          .extent = gpu::extentOf(glm::min(scene.size(), size - glm::uvec2(sceneLeft, 0)))});
        parts_->overlay.record(commands, frame, lists);
    };
    guarded([&] {
        if (frame.size() != size)
            frame = gpu::Image(parts_->device, size, gpu::colorFormat,
                               Usage::eColorAttachment | Usage::eTransferSrc | Usage::eTransferDst);
        parts_->device.run(record);
    });
}

Picture Renderer::readFrame() {
    gpu::Image& frame = parts_->frame;
    Picture picture{frame.size(), std::vector<Color>(std::size_t{frame.size().x} * frame.size().y)};
    const std::size_t bytes = picture.pixels.size() * sizeof(Color);
    const auto record = [&](const gpu::Commands& commands) {
        frame.prepare(commands, Layout::eTransferSrcOptimal);
        commands.copyImageToBuffer(frame.handle(), Layout::eTransferSrcOptimal, parts_->readback.handle(),
                                   vk::BufferImageCopy{.imageSubresource = gpu::colorLayer,
                                                       .imageExtent = gpu::extentOf(frame.size())});
        const vk::MemoryBarrier toHost{.srcAccessMask = vk::AccessFlagBits::eTransferWrite,
                                       .dstAccessMask = vk::AccessFlagBits::eHostRead};
        commands.pipelineBarrier(vk::PipelineStageFlagBits::eTransfer, vk::PipelineStageFlagBits::eHost, {},
                                 toHost, {}, {});
    };
    guarded([&] {
        parts_->readback.reset(std::array{bytes});
        parts_->device.run(record);
    });
    std::memcpy(picture.pixels.data(), parts_->readback.bytes().data(), bytes);
    for (Color& pixel : picture.pixels) std::swap(pixel.r, pixel.b);
    return picture;
}

bool Renderer::presentFrame() {
    return guarded([&] {
        if (!parts_->swapchain) parts_->swapchain.emplace(parts_->device);
        return parts_->swapchain->present(parts_->frame);
    });
}

}  // namespace orrery
