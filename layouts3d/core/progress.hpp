#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "layouts3d/core/error.hpp"

namespace orrery {

struct Drawing;

/// Watches a layout as it runs. It is called on the layout's thread, and may hold the layout up by not
/// returning.
class Spectator {
public:
    Spectator() = default;
    Spectator(const Spectator&) = delete;
    Spectator(Spectator&&) = delete;
    Spectator& operator=(const Spectator&) = delete;
    Spectator& operator=(Spectator&&) = delete;
    virtual ~Spectator() = default;

    /// Asked after each step. `share` rises from 0 to 1, the same way in every run.
    virtual bool wants(double share) = 0;
    /// The whole graph as it stands, at about its final scale. Watching does not change the result.
    virtual void show(Drawing drawing, double share) = 0;
};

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

    /// Set it before the job starts. It must outlive the job.
    void setSpectator(Spectator* spectator) { spectator_ = spectator; }
    /// Null if nobody watches.
    Spectator* spectator() const { return spectator_; }

private:
    Spectator* spectator_ = nullptr;
    mutable std::mutex mutex_;
    State state_;
    bool cancelled_ = false;
};

}  // namespace orrery
