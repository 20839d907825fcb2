#include "tools/orrery/progress_line.hpp"

#include <chrono>
#include <condition_variable>
#include <mutex>

#include <fmt/format.h>
#include <unistd.h>

#include "layouts3d/core/stopwatch.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::cli {
namespace {

std::string barOf(const Progress::State& state, double seconds) {
    constexpr std::uint64_t width = 28;
    const std::uint64_t total = state.total.value_or(0);
    if (total == 0) return state.stage;
    const std::uint64_t done = std::min(state.done, total);
    const std::uint64_t filled = done * width / total;
    std::string line = fmt::format("{} [{}{}] {} of {}", state.stage, std::string(filled, '#'),
                                   std::string(width - filled, '.'), withCommas(done), withCommas(total));
    if (done > 0 && seconds > 2)
        line += fmt::format(", about {:.0f} s left",
                            seconds * static_cast<double>(total - done) / static_cast<double>(done));
    return line;
}

}  // namespace

ProgressLine::ProgressLine(const Progress& progress) {
    if (!isatty(STDERR_FILENO)) return;
    painter_ = std::jthread([&progress](const std::stop_token& stop) {
        const Stopwatch watch;
        std::mutex mutex;
        std::condition_variable_any never;
        std::unique_lock lock(mutex);
        while (!never.wait_for(lock, stop, std::chrono::milliseconds(150),
                               [&] { return stop.stop_requested(); }))
            fmt::print(stderr, "\r{}\x1b[K", barOf(progress.state(), watch.seconds()));
        fmt::print(stderr, "\r\x1b[K");
    });
}

}  // namespace orrery::cli
