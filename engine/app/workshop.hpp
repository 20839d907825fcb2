#pragma once

#include <list>
#include <memory>
#include <optional>
#include <string>

#include "engine/app/task.hpp"
#include "engine/scene/scene.hpp"

namespace orrery {

/// What to tell the user about an exception that is being handled.
std::string describeCurrentException();

/// Builds scenes off the window's thread, one at a time, always working toward the latest recipe.
class Workshop {
public:
    using SharedScene = std::shared_ptr<const Scene>;

    explicit Workshop(std::function<void()> wake) : wake_(std::move(wake)) {}

    /// Starts or continues the way from `current` to `wanted`. Returns a scene when one is ready, which may
    /// be for an earlier recipe. Throws what a build threw.
    SharedScene advance(const Recipe& wanted, const SharedScene& current);

    const std::function<void()>& wake() const { return wake_; }
    /// Null when idle.
    const Task<SharedScene>* job() const { return jobs_.empty() ? nullptr : &jobs_.front(); }

private:
    std::function<void()> wake_;
    Recipe building_;
    std::list<Task<SharedScene>> jobs_;       ///< One at most.
    std::list<Task<SharedScene>> abandoned_;  ///< Cancelled, and not waited for.
};

}  // namespace orrery
