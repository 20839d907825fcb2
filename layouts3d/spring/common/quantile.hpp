#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace orrery::force {

/// The value that `share` of the values lie below. There must be at least one.
template <class T>
T quantile(std::vector<T> values, double share) {
    const auto at = values.begin() +
                    static_cast<std::ptrdiff_t>(std::round(share * static_cast<double>(values.size() - 1)));
    std::ranges::nth_element(values, at);
    return *at;
}

}  // namespace orrery::force
