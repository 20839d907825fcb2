#pragma once

#include <list>
#include <memory>
#include <vector>

#include "engine/graphics/splats.hpp"

namespace orrery::engine {

/// What summing takes, on the scale of DrawList::cost().
struct SumCosts {
    double pixel = 0.005;  ///< Of the picture, whatever it shows.
    double splat = 0.02;   ///< Of the least size.
    double segment = 0.02;
    double edgePixel = 0.0014;

    /// The defaults are those of the processor.
    static SumCosts onDevice() {
        return {.pixel = 0.0003, .splat = 0.002, .segment = 0.01, .edgePixel = 1e-5};
    }
};

/// Keeps the batches of the last few scenes from frame to frame, within a bound on their memory.
class BatchCache {
public:
    /// The objects that a set of batches was made from.
    using Key = std::vector<std::shared_ptr<const void>>;
    /// Null where a batch has not been made.
    using Batches = std::vector<std::shared_ptr<const SplatBatch>>;

    static constexpr std::size_t mostMarks = 3'000'000;

    explicit BatchCache(SumCosts costs = {}) : costs_(costs) {}

    const SumCosts& costs() const { return costs_; }
    /// The `count` batches for this key. They stay in place until trim(). The key's objects are not kept
    /// alive.
    Batches& batchesFor(const Key& key, bool withRims, std::size_t count);
    /// Counts marks that were put into the cache.
    void noteAdded(std::size_t marks) { marks_ += marks; }
    /// Forgets old keys, and if there are too many marks, all batches that nothing else holds.
    void trim();

private:
    struct Entry {
        std::vector<std::weak_ptr<const void>> key;
        bool withRims = false;
        Batches batches;
    };

    SumCosts costs_;
    std::list<Entry> entries_;  ///< The last used first.
    std::size_t marks_ = 0;     ///< An upper bound.
};

}  // namespace orrery::engine
