#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "layouts3d/core/error.hpp"

namespace orrery {

/// Shared by a long job and the thread that watches it. Jobs report every few milliseconds of work.
class Progress {
public:
    struct State {
        std::string stage;
        std::uint64_t done = 0;
        std::optional<std::uint64_t> total;
    };

    /// Throws Cancelled once cancel() has been called.
    void report(std::string_view stage, std::uint64_t done, std::optional<std::uint64_t> total = {}) {
        const std::scoped_lock lock(mutex_);
        if (cancelled_) throw Cancelled();
        state_.stage = stage;
        state_.done = done;
        state_.total = total;
    }

    void cancel() {
        const std::scoped_lock lock(mutex_);
        cancelled_ = true;
    }

    State state() const {
        const std::scoped_lock lock(mutex_);
        return state_;
    }

private:
    mutable std::mutex mutex_;
    State state_;
    bool cancelled_ = false;
};

}  // namespace orrery
