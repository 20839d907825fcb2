#pragma once

#include <atomic>
#include <csignal>
#include <thread>

#include "layouts3d/core/progress.hpp"

namespace orrery::cli {

/// Turns Ctrl-C and termination into cancelling a job, so that it can remove what it has begun to write. Make
/// it before any thread is started, as threads inherit the signals' blocking.
class InterruptGuard {
public:
    explicit InterruptGuard(Progress& progress);
    ~InterruptGuard();
    InterruptGuard(const InterruptGuard&) = delete;
    InterruptGuard& operator=(const InterruptGuard&) = delete;

    /// Until this is called there is nothing to clean up, and a signal ends the program at once.
    void arm() { armed_ = true; }

private:
    sigset_t signals_{};
    std::atomic<bool> armed_ = false;
    std::atomic<bool> over_ = false;
    std::jthread listener_;
};

}  // namespace orrery::cli
