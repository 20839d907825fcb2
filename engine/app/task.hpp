#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <thread>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/stopwatch.hpp"

namespace orrery {

/// Work on a thread of its own. Destroying it cancels the work and waits for it to stop.
template <class Result>
class Task {
public:
    /// `whenDone` is called on the work's thread.
    Task(std::function<Result(Progress&)> work, std::function<void()> whenDone) {
        std::packaged_task<Result(Progress&)> packaged(std::move(work));
        result_ = packaged.get_future();
        thread_ =
            std::jthread([this, packaged = std::move(packaged), whenDone = std::move(whenDone)]() mutable {
                packaged(progress_);
                whenDone();
            });
    }
    ~Task() { progress_.cancel(); }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    bool isDone(double waitSeconds = 0) const {
        return result_.wait_for(std::chrono::duration<double>(waitSeconds)) == std::future_status::ready;
    }
    /// Throws what the work threw.
    Result take() { return result_.get(); }
    void cancel() { progress_.cancel(); }
    Progress::State state() const { return progress_.state(); }
    double seconds() const { return watch_.seconds(); }

private:
    Progress progress_;
    Stopwatch watch_;
    std::future<Result> result_;
    std::jthread thread_;
};

}  // namespace orrery
