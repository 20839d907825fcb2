#pragma once

#include "layouts3d/core/rows_of.hpp"

namespace orrery {

/// Numbers or ids sorted by a small key. Each bucket is ascending.
template <class Item>
class Buckets {
public:
    Buckets() = default;

    /// Of the items 0 to itemCount - 1. Those with a key from bucketCount up are left out.
    template <class KeyOf>
    Buckets(std::size_t itemCount, std::uint32_t bucketCount, KeyOf keyOf)
        : rows_(sortIntoRows<Item>(bucketCount, [&](const auto& put) {
              for (std::uint32_t index = 0; index < itemCount; ++index)
                  if (const std::uint32_t key = keyOf(Item{index}); key < bucketCount) put(key, Item{index});
          })) {}

    std::uint32_t size() const { return rows_.size(); }
    std::span<const Item> operator[](std::uint32_t key) const { return rows_[key]; }
    /// The buckets from `first` up to but not including `last`.
    std::span<const Item> between(std::uint32_t first, std::uint32_t last) const {
        return all().subspan(rows_.starts[first], rows_.starts[last] - rows_.starts[first]);
    }
    std::span<const Item> all() const { return rows_.items; }

private:
    RowsOf<Item> rows_;
};

}  // namespace orrery
