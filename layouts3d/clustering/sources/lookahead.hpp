#pragma once

#include <cstdint>
#include <span>

#include "layouts3d/clustering/sources/network.hpp"

namespace orrery::clustering {

/// Starts to load what visiting the next few nodes will read: their rows, their neighbours' labels, and what
/// `loadLabel` loads for each of those. In a large network each is a cache miss that depends on the one
/// before, so each is asked for a few visits later. Unless it is inlined, the compiler drops the call as
/// having no effect.
template <class LoadLabel>
[[gnu::always_inline]] inline void lookAhead(const Network& network, std::span<const std::uint32_t> upcoming,
                                             std::span<const std::uint32_t> labelOf, LoadLabel loadLabel) {
    constexpr std::uint32_t fitsTheCache = 50'000;
    constexpr std::size_t stride = 3;
    if (network.size() <= fitsTheCache || upcoming.size() <= 4 * stride) return;
    const std::uint32_t farthest = upcoming[4 * stride];
    __builtin_prefetch(&network.starts[farthest]);
    __builtin_prefetch(&network.strength[farthest]);
    __builtin_prefetch(&labelOf[farthest]);
    const std::span<const Arc> row = network[upcoming[3 * stride]];
    __builtin_prefetch(row.data());
    __builtin_prefetch(row.data() + row.size());
    loadLabel(labelOf[upcoming[3 * stride]]);
    for (const Arc& arc : network[upcoming[2 * stride]]) __builtin_prefetch(&labelOf[arc.to]);
    for (const Arc& arc : network[upcoming[stride]]) loadLabel(labelOf[arc.to]);
}

}  // namespace orrery::clustering
