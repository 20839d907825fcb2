#include "engine/app/unfolding.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double draftsALayout = 22;
/// A layout that takes longer than this is worth watching in any case.
constexpr double slowSeconds = 0.7;
/// Staging takes too little time to hold against the layout up to here.
constexpr double cheapSeconds = 0.03;

}  // namespace

DraftWatcher Unfolding::watcher(Progress& progress) {
    return {[this](double share) { return wants(share); },
            [this, &progress](const std::shared_ptr<const Subject>& draft) { show(draft, progress); }};
}

bool Unfolding::wants(double share) {
    const std::scoped_lock lock(mutex_);
    const double since = sinceDraft_.seconds();
    const bool affordable = !last_ ? pace_ == Pace::Watchable || since > slowSeconds
                                   : stagingSeconds_ < cheapSeconds || since > 3 * stagingSeconds_;
    const bool wanted = !closed_ && (paused_ || (affordable && (share >= dueShare_ || since > slowSeconds)));
    if (wanted) dueShare_ = share + 1 / draftsALayout;
    return wanted;
}

void Unfolding::show(const std::shared_ptr<const Subject>& draft, Progress& progress) {
    std::unique_lock lock(mutex_);
    while (!closed_ && (!last_ || last_->subject != draft || last_->recipe != recipe_)) {
        const Recipe recipe = recipe_;
        lock.unlock();
        const Stopwatch watch;
        const bool isFirst = !last_;
        last_ = std::make_shared<const Scene>(stageSubject(draft, recipe, last_.get(), progress));
        // The first also looks for a viewpoint.
        if (!isFirst) stagingSeconds_ = watch.seconds();
        lock.lock();
        waiting_ = last_;
        wake_();
        changed_.wait(lock, [&] { return closed_ || (!waiting_ && (!paused_ || recipe_ != recipe)); });
        if (!paused_) break;
    }
    sinceDraft_ = {};
}

void Unfolding::follow(const Recipe& recipe) {
    change([&] { recipe_ = recipe; });
}

Unfolding::SharedScene Unfolding::take() {
    SharedScene scene;
    change([&] { scene.swap(waiting_); });
    return scene;
}

void Unfolding::setPaused(bool paused) {
    change([&] { paused_ = paused; });
}

bool Unfolding::isPaused() const {
    const std::scoped_lock lock(mutex_);
    return paused_;
}

void Unfolding::close() {
    change([&] {
        closed_ = true;
        paused_ = false;
        waiting_.reset();
    });
}

}  // namespace orrery::engine::gui
