#include "engine/app/workshop.hpp"

#include <algorithm>

namespace orrery::engine::gui {

bool Workshop::isOutdated(const Recipe& wanted) const {
    constexpr double longerThanAToggle = 0.3;
    // Quick changes such as a selection wait their turn; only another graph or drawing is worth starting
    // over.
    return building_.source != wanted.source || building_.layout != wanted.layout ||
           building_.compaction != wanted.compaction ||
           (!building_.clusters.closesLike(wanted.clusters) && jobs_.front().seconds() > longerThanAToggle &&
            wanted.layout.layout && redrawsWhenClosed(LayoutChoice{*wanted.layout.layout}));
}

void Workshop::abandon() {
    if (jobs_.empty()) return;
    jobs_.front().cancel();
    std::exchange(unfolding_, nullptr)->close();
    abandoned_.splice(abandoned_.end(), jobs_);
}

void Workshop::keep(const SharedScene& scene) {
    constexpr std::size_t mostKept = 12;
    constexpr std::size_t mostNodesKept = 2'000'000;
    std::erase_if(kept_, [&](const SharedScene& old) {
        return old->subject->dataset != scene->subject->dataset ||
               old->subject->drawing == scene->subject->drawing || old->subject->step;
    });
    kept_.push_front(scene);
    kept_.resize(std::min({kept_.size(), mostKept, mostNodesKept / (scene->graph().nodeCount() + 1)}));
}

void Workshop::start(const Recipe& wanted, const SharedScene& current, Pace pace) {
    const auto likeness = [&](const SharedScene& scene) {
        const Recipe& recipe = scene->recipe;
        const bool sameLayout =
            recipe.source == wanted.source &&
            (recipe.layout == wanted.layout || spelledOut(*scene).layout == wanted.layout);
        return std::pair(sameLayout, sameLayout && scene->subject->redrawing &&
                                         recipe.clusters.closesLike(wanted.clusters));
    };
    SharedScene earlier = current;
    for (const SharedScene& scene : kept_)
        if (likeness(scene) > likeness(earlier)) earlier = scene;
    std::shared_ptr<const Dataset> dataset =
        earlier->recipe.source == wanted.source ? earlier->subject->dataset : nullptr;
    if (provided_.first == wanted.source && provided_.second) dataset = provided_.second;
    if (provided_.first != wanted.source) provided_ = {};

    building_ = wanted;
    unfolding_ = std::make_shared<Unfolding>(wanted, pace, wake_);
    jobs_.emplace_back(
        [wanted, earlier, dataset, unfolding = unfolding_](Progress& progress) {
            const DraftWatcher watcher = unfolding->watcher(progress);
            return std::make_shared<const Scene>(
                buildScene(wanted, dataset ? dataset : loadDataset(wanted.source, progress), progress,
                           earlier.get(), &watcher));
        },
        wake_);
}

Workshop::SharedScene Workshop::advance(const Recipe& wanted, const SharedScene& current, Pace pace) {
    abandoned_.remove_if([](const auto& job) { return job.isDone(); });
    if (!jobs_.empty() && (isOutdated(wanted) || wanted == current->recipe)) abandon();

    double patience = 0;
    if (jobs_.empty()) {
        if (wanted == current->recipe) return nullptr;
        start(wanted, current, pace);
        // Most changes take no time, and then they show in the very frame of the click.
        patience = 0.004;
    }
    unfolding_->follow(wanted);
    if (!jobs_.front().isDone(patience)) return nullptr;
    std::list<Task<SharedScene>> finished;
    finished.swap(jobs_);
    unfolding_.reset();
    return finished.front().take();
}

}  // namespace orrery::engine::gui
