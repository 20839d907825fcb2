#pragma once

#include <cstdint>
#include <vector>

namespace orrery {

/// Counts whole numbers less than a bound, each step in logarithmic time (Fenwick 1994).
class Tally {
public:
    explicit Tally(std::size_t bound) : sums_(bound) {}

    void add(std::uint32_t value) {
        for (std::size_t at = value; at < sums_.size(); at |= at + 1) ++sums_[at];
    }

    /// How many of those added are less than `value`.
    std::uint32_t below(std::uint32_t value) const {
        std::uint32_t count = 0;
        for (std::uint32_t at = value; at > 0; at &= at - 1) count += sums_[at - 1];
        return count;
    }

private:
    std::vector<std::uint32_t> sums_;
};

}  // namespace orrery
