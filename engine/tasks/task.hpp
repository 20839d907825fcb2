#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <new>
#include <string>
#include <thread>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/stopwatch.hpp"

namespace orrery::engine {

/// What to tell the user about an exception that is being handled.
inline std::string describeCurrentException() {
    try {
        throw;
    } catch (const std::bad_alloc&) {
        return "There is not enough memory for this.";
    } catch (const std::exception& error) {
        return error.what();
    }
}

/// A Task's progress and cancellation, whatever its result's type.
class TaskStatus {
public:
    void cancel() { progress_.cancel(); }
    Progress::State state() const { return progress_.state(); }
    double seconds() const { return watch_.seconds(); }

protected:
    Progress& progress() { return progress_; }

private:
    Progress progress_;
    Stopwatch watch_;
};

/// Work on a thread of its own. Destroying it cancels the work and waits for it to stop.
template <class Result>
class Task : public TaskStatus {
public:
    /// `whenDone` is called on the work's thread.
    Task(std::function<Result(Progress&)> work, std::function<void()> whenDone) {
        std::packaged_task<Result(Progress&)> packaged(std::move(work));
        result_ = packaged.get_future();
        thread_ =
            std::jthread([this, packaged = std::move(packaged), whenDone = std::move(whenDone)]() mutable {
                packaged(progress());
                whenDone();
            });
    }
    ~Task() { cancel(); }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    bool isDone(double waitSeconds = 0) const {
        return result_.wait_for(std::chrono::duration<double>(waitSeconds)) == std::future_status::ready;
    }
    /// Throws what the work threw.
    Result take() { return result_.get(); }

private:
    std::future<Result> result_;
    std::jthread thread_;
};

}  // namespace orrery::engine
