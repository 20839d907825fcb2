#pragma once

#include <unordered_map>

#include "engine/gpu/frame_queue.hpp"
#include "engine/graphics/splats.hpp"

namespace orrery::engine::gpu {

/// Keeps batches in device memory, so that each crosses the bus once. When it is full it starts again empty.
class MarkStore {
public:
    /// Where a batch lies, in words of four bytes.
    struct Place {
        std::uint32_t splats;
        std::uint32_t segments;
    };

    MarkStore(const Device& device, FrameQueue& queue) : device_(device), queue_(queue) {}

    /// Uploads those of the density's batches that are missing. Returns false if they cannot all be held.
    bool hold(const Density& density);
    Place placeOf(const SplatBatch& batch) const { return entries_.at(&batch).place; }

    /// It changes only while the device is idle.
    const Buffer& buffer() const { return buffer_; }
    std::size_t capacity() const { return capacity_; }
    /// All that has been uploaded so far.
    std::size_t uploadedBytes() const { return uploadedBytes_; }

private:
    struct Entry {
        std::weak_ptr<const SplatBatch> batch;  ///< If it has expired, another batch may have its address.
        Place place;
    };

    /// Gives a place to each batch that has none, which may lie past the end, and returns those.
    std::vector<const SplatBatch*> assignPlaces(const Density& density);

    const Device& device_;
    FrameQueue& queue_;
    Buffer buffer_;
    std::size_t capacity_ = 0;
    std::size_t used_ = 0;
    std::size_t uploadedBytes_ = 0;
    std::unordered_map<const SplatBatch*, Entry> entries_;
};

}  // namespace orrery::engine::gpu
