#include "layouts3d/graph/huge_pages.hpp"

#include "layouts3d/core/parallel.hpp"

namespace orrery {

void populatePages(void* first, std::size_t bytes) {
    constexpr std::uint32_t pagesATask = 4;
    if (!std::align(hugePageBytes, pagesATask * hugePageBytes, first, bytes)) return;
    const auto populate = [&](std::uint32_t from, std::uint32_t to) {
        // Only advice: kernels before 5.14 refuse it.
        madvise(static_cast<std::byte*>(first) + from * hugePageBytes, (to - from) * hugePageBytes,
                MADV_POPULATE_WRITE);
    };
    parallelChunks(0, static_cast<std::uint32_t>(bytes / hugePageBytes), populate, pagesATask);
}

}  // namespace orrery
