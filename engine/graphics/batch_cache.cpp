#include "engine/graphics/batch_cache.hpp"

#include <algorithm>

namespace orrery::engine {

BatchCache::Batches& BatchCache::batchesFor(const Key& key, bool withRims, std::size_t count) {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.withRims == withRims &&
               std::ranges::equal(entry.key, key, {}, &std::weak_ptr<const void>::lock);
    });
    if (found == entries_.end()) {
        entries_.push_front({{key.begin(), key.end()}, withRims, Batches(count)});
    } else {
        entries_.splice(entries_.begin(), entries_, found);
    }
    return entries_.front().batches;
}

void BatchCache::trim() {
    constexpr std::size_t mostEntries = 8;
    entries_.remove_if([](const Entry& entry) {
        return std::ranges::any_of(entry.key, &std::weak_ptr<const void>::expired);
    });
    entries_.resize(std::min(entries_.size(), mostEntries));
    if (marks_ <= mostMarks) return;
    marks_ = 0;
    for (Entry& entry : entries_) {
        for (std::shared_ptr<const SplatBatch>& batch : entry.batches) {
            if (batch.use_count() == 1) batch.reset();
            if (batch) marks_ += batch->markCount();
        }
    }
}

}  // namespace orrery::engine
