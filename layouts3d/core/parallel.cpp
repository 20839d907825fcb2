#include "layouts3d/core/parallel.hpp"

#include <tbb/blocked_range.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

namespace orrery {

void parallelChunks(std::uint32_t first, std::uint32_t last,
                    const std::function<void(std::uint32_t, std::uint32_t)>& body, std::uint32_t grain) {
    using Range = tbb::blocked_range<std::uint32_t>;
    if (last - first <= grain) {
        body(first, last);
    } else {
        tbb::parallel_for(Range(first, last, grain),
                          [&](const Range& chunk) { body(chunk.begin(), chunk.end()); });
    }
}

ThreadLimit::ThreadLimit(std::size_t threads) {
    if (threads > 0)
        control_ =
            std::make_shared<tbb::global_control>(tbb::global_control::max_allowed_parallelism, threads);
}

}  // namespace orrery
