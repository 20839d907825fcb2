#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::clustering {

/// Adds up positive weights under a few of many keys, and forgets them in time that follows those few.
class Tally {
public:
    explicit Tally(std::uint32_t keyCount)
        : sums_(filled<std::vector<double>>(keyCount)),
          keys_(filled<std::vector<std::uint32_t>>(keyCount + 1)) {}

    void add(std::uint32_t key, double weight) {
        // Without a branch, which would be mispredicted about every other time.
        keys_[used_] = key;
        used_ += sums_[key] == 0 ? 1 : 0;
        sums_[key] += weight;
    }

    void prefetch(std::uint32_t key) const { __builtin_prefetch(&sums_[key]); }
    double operator[](std::uint32_t key) const { return sums_[key]; }
    /// In the order of their first weights.
    std::span<const std::uint32_t> keys() const { return {keys_.data(), used_}; }

    void clear() {
        for (const std::uint32_t key : keys()) sums_[key] = 0;
        used_ = 0;
    }

private:
    std::vector<double> sums_;
    std::vector<std::uint32_t> keys_;
    std::size_t used_ = 0;
};

}  // namespace orrery::clustering
