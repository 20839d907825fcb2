#pragma once

#include <utility>
#include <vector>

#include "layouts3d/core/random.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery::planar {

/// The ids below `count` in random order, the same with every standard library.
template <Id I>
std::vector<I> shuffledIds(std::uint32_t count, Random& random) {
    std::vector<I> ids(count);
    for (std::uint32_t at = 0; at < count; ++at) {
        ids[at] = I{at};
        std::swap(ids[at], ids[random.below(at + 1)]);
    }
    return ids;
}

}  // namespace orrery::planar
