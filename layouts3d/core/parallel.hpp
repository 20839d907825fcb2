#pragma once

#include <cstdint>
#include <functional>
#include <memory>

namespace orrery {

/// Fewer cheap items than this are not worth a second thread.
inline constexpr std::uint32_t parallelGrain = 4096;

/// Calls body(from, to) on chunks that cover [first, last), on several threads if there are more than `grain`
/// items. How the range is cut varies, so the result must not depend on it.
void parallelChunks(std::uint32_t first, std::uint32_t last,
                    const std::function<void(std::uint32_t, std::uint32_t)>& body,
                    std::uint32_t grain = parallelGrain);

/// Caps the threads of all parallel work while it lives; 0 leaves one a core.
class ThreadLimit {
public:
    explicit ThreadLimit(std::size_t threads);

private:
    std::shared_ptr<void> control_;
};

}  // namespace orrery
