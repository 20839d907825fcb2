#include "engine/gpu/mark_store.hpp"

#include <algorithm>
#include <bit>

namespace orrery::engine::gpu {

// The shaders step through the marks by these sizes.
static_assert(sizeof(Splat) == 8 * sizeof(std::uint32_t) && sizeof(Segment) == 18 * sizeof(std::uint32_t));

std::vector<const SplatBatch*> MarkStore::assignPlaces(const Density& density) {
    const auto take = [&](std::size_t bytes) {
        return static_cast<std::uint32_t>(std::exchange(used_, used_ + bytes) / sizeof(std::uint32_t));
    };
    std::vector<const SplatBatch*> added;
    for (const DensityLayer& layer : density.layers) {
        for (const SplatRun& run : layer.runs) {
            Entry& entry = entries_[run.batch.get()];
            if (!entry.batch.expired()) continue;
            entry = {run.batch,
                     {take(std::span(run.batch->splats).size_bytes()),
                      take(std::span(run.batch->segments).size_bytes())}};
            added.push_back(run.batch.get());
        }
    }
    return added;
}

bool MarkStore::hold(const Density& density) {
    constexpr std::size_t leastBytes = std::size_t{1} << 20;
    std::size_t start = used_;
    std::vector<const SplatBatch*> added = assignPlaces(density);
    if (used_ > capacity_ || capacity_ == 0) {
        const std::size_t wanted =
            std::min(std::max(std::bit_ceil(2 * used_), leastBytes), device_.options().mostMarkBytes);
        if (wanted > capacity_) {
            device_.waitIdle();
            buffer_ = Buffer(device_, capacity_ = wanted, MemoryUse::Device);
        }
        entries_.clear();
        start = used_ = 0;
        added = assignPlaces(density);
    }
    if (used_ > capacity_) return false;
    if (used_ == start) return true;

    queue_.submit(Stage::Scene, [&](const Commands& commands, UploadBuffer& upload) {
        auto out = upload.resetTo(used_ - start).begin();
        for (const SplatBatch* batch : added) {
            out = std::ranges::copy(std::as_bytes(std::span(batch->splats)), out).out;
            out = std::ranges::copy(std::as_bytes(std::span(batch->segments)), out).out;
        }
        // Earlier frames may still read or write what is overwritten.
        awaitCopy(commands, vk::PipelineStageFlagBits::eTransfer, vk::AccessFlagBits::eTransferWrite);
        commands.pipelineBarrier(vk::PipelineStageFlagBits::eVertexShader,
                                 vk::PipelineStageFlagBits::eTransfer, {}, {}, {}, {});
        commands.copyBuffer(upload.handle(), buffer_.handle(),
                            vk::BufferCopy{.dstOffset = start, .size = used_ - start});
        awaitCopy(commands, vk::PipelineStageFlagBits::eVertexShader, vk::AccessFlagBits::eShaderRead);
    });
    uploadedBytes_ += used_ - start;
    return true;
}

}  // namespace orrery::engine::gpu
