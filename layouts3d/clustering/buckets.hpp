#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace orrery::clustering {

/// Numbers or ids sorted by a small key, as compressed rows. Each bucket is ascending.
template <class Item>
class Buckets {
public:
    Buckets() = default;

    /// A counting sort of the items 0 to itemCount - 1. Those with a key from bucketCount up are left out.
    template <class KeyOf>
    Buckets(std::size_t itemCount, std::uint32_t bucketCount, KeyOf keyOf)
        : starts_(std::size_t{bucketCount} + 2) {
        for (std::uint32_t index = 0; index < itemCount; ++index)
            if (const std::uint32_t key = keyOf(Item{index}); key < bucketCount) ++starts_[key + 2];
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        items_.resize(starts_.back());
        for (std::uint32_t index = 0; index < itemCount; ++index)
            if (const std::uint32_t key = keyOf(Item{index}); key < bucketCount)
                items_[starts_[key + 1]++] = Item{index};
    }

    std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 2); }
    std::span<const Item> operator[](std::uint32_t key) const { return between(key, key + 1); }
    /// The buckets from `first` up to but not including `last`.
    std::span<const Item> between(std::uint32_t first, std::uint32_t last) const {
        return {items_.data() + starts_[first], items_.data() + starts_[last]};
    }
    std::span<const Item> all() const { return items_; }

private:
    std::vector<std::uint32_t> starts_{0, 0};
    std::vector<Item> items_;
};

}  // namespace orrery::clustering
