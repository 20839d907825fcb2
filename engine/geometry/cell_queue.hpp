#pragma once

#include <span>
#include <vector>

#include "engine/camera/projection.hpp"
#include "engine/painters/horizon.hpp"

namespace orrery::engine {

/// Hands out the cells of detail trees that can be seen, the largest on screen first and parents before their
/// halves.
class CellQueue {
public:
    struct Entry {
        double pixels;
        std::uint32_t cell;
        const Scene* scene;
        bool showsNodes;           ///< Otherwise only its edges can reach into the picture.
        std::uint32_t parent = 0;  ///< How many cells were taken before its parent.

        const DetailTree& detail() const { return scene->visible->detail; }
        bool operator<(const Entry& other) const {
            return pixels != other.pixels ? pixels < other.pixels : cell > other.cell;
        }
    };

    CellQueue(const Transition& transition, const Projection& projection)
        : transition_(transition), projection_(projection), horizon_(transition, projection) {}

    /// Adds the tree of one of the transition's scenes.
    void start(const Scene& scene) { enqueue(scene, 0, std::numeric_limits<double>::max()); }
    bool empty() const { return queue_.empty(); }
    const Entry& top() const { return queue_.front(); }
    /// Removes the top, and adds its halves.
    Entry take();
    /// In no order.
    std::span<const Entry> waiting() const { return queue_; }

private:
    void enqueue(const Scene& scene, std::uint32_t number, double mostPixels);

    const Transition& transition_;
    const Projection& projection_;
    Horizon horizon_;
    std::vector<Entry> queue_;  ///< A heap.
    std::uint32_t taken_ = 0;
};

}  // namespace orrery::engine
