#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>

#include "engine/scene/scene.hpp"
#include "layouts3d/core/stopwatch.hpp"

namespace orrery::engine::gui {

/// Whether a layout that would be done in a moment is slowed down so that it can be watched.
enum class Pace : std::uint8_t { Watchable, Quick };

/// Passes the drafts of a layout from its thread to the window's. The layout waits until each has been taken,
/// and while it is paused.
class DraftChannel {
public:
    using SharedScene = std::shared_ptr<const Scene>;

    DraftChannel(SceneSettings settings, Pace pace, std::function<void()> wake)
        : settings_(std::move(settings)), pace_(pace), wake_(std::move(wake)) {}

    /// Returns the callbacks that the layout's thread reports to.
    DraftWatcher watcher(Progress& progress);

    // Sets the style and visibility of drafts, also while the layout is paused. Call it on the window's
    // thread.
    void follow(const SceneSettings& settings);
    /// Null if there is no new draft.
    SharedScene take();
    void setPaused(bool paused);
    bool isPaused() const;
    /// Lets the layout run on without being watched.
    void close();

private:
    bool wants(double share);
    void show(const std::shared_ptr<const LaidOutGraph>& draft, Progress& progress);
    template <class Change>
    void change(Change apply) {
        const std::scoped_lock lock(mutex_);
        apply();
        changed_.notify_all();
    }

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    SceneSettings settings_;
    SharedScene waiting_;
    bool paused_ = false;
    bool closed_ = false;

    // Only the layout's thread uses these.
    Pace pace_;
    std::function<void()> wake_;
    SharedScene last_;
    double dueShare_ = 0;
    double buildSeconds_ = 0;
    Stopwatch sinceDraft_;
};

}  // namespace orrery::engine::gui
