#pragma once

namespace orrery {

/// Starts to load the memory there into the cache.
inline void prefetch(const void* address) {
    __builtin_prefetch(address);
    // GCC takes a function that only prefetches for one without effect, and drops the calls to it.
    asm volatile("");
}

}  // namespace orrery
