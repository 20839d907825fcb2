#include "engine/app/draft_channel.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double draftsALayout = 22;
/// A layout that takes longer than this is worth watching in any case.
constexpr double slowSeconds = 0.7;
/// Up to this many seconds, building a draft's scene does not count as slowing the layout down.
constexpr double cheapSeconds = 0.03;

}  // namespace

DraftWatcher DraftChannel::watcher(Progress& progress) {
    return {[this](double share) { return wants(share); },
            [this, &progress](const std::shared_ptr<const LaidOutGraph>& draft) { show(draft, progress); }};
}

bool DraftChannel::wants(double share) {
    const std::scoped_lock lock(mutex_);
    const double since = sinceDraft_.seconds();
    const bool affordable = !last_ ? pace_ == Pace::Watchable || since > slowSeconds
                                   : buildSeconds_ < cheapSeconds || since > 3 * buildSeconds_;
    const bool wanted = !closed_ && (paused_ || (affordable && (share >= dueShare_ || since > slowSeconds)));
    if (wanted) dueShare_ = share + 1 / draftsALayout;
    return wanted;
}

void DraftChannel::show(const std::shared_ptr<const LaidOutGraph>& draft, Progress& progress) {
    std::unique_lock lock(mutex_);
    while (!closed_ && (!last_ || last_->laidOut != draft || last_->settings != settings_)) {
        const SceneSettings settings = settings_;
        lock.unlock();
        const Stopwatch watch;
        const bool isFirst = !last_;
        last_ = std::make_shared<const Scene>(buildSceneOf(draft, settings, last_.get(), progress));
        last_->prepareForFrames();
        // The first draft also searches for a viewpoint, so its time is not typical.
        if (!isFirst) buildSeconds_ = watch.seconds();
        lock.lock();
        waiting_ = last_;
        wake_();
        changed_.wait(lock, [&] { return closed_ || (!waiting_ && (!paused_ || settings_ != settings)); });
        if (!paused_) break;
    }
    sinceDraft_ = {};
}

void DraftChannel::follow(const SceneSettings& settings) {
    change([&] { settings_ = settings; });
}

DraftChannel::SharedScene DraftChannel::take() {
    SharedScene scene;
    change([&] { scene.swap(waiting_); });
    return scene;
}

void DraftChannel::setPaused(bool paused) {
    change([&] { paused_ = paused; });
}

bool DraftChannel::isPaused() const {
    const std::scoped_lock lock(mutex_);
    return paused_;
}

void DraftChannel::close() {
    change([&] {
        closed_ = true;
        paused_ = false;
        waiting_.reset();
    });
}

}  // namespace orrery::engine::gui
