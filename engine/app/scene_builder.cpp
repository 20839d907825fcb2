#include "engine/app/scene_builder.hpp"

#include <algorithm>

namespace orrery::engine::gui {

bool SceneBuilder::isOutdated(const SceneSettings& wanted) const {
    constexpr double longerThanAToggle = 0.3;
    // Quick changes such as a selection wait their turn; only another graph or drawing is worth starting
    // over.
    return building_.source != wanted.source || building_.part != wanted.part ||
           building_.layout != wanted.layout || building_.compaction != wanted.compaction ||
           (!building_.clusters.closesLike(wanted.clusters) && jobs_.front().seconds() > longerThanAToggle &&
            wanted.layout.layout && redrawsWhenClosed(LayoutChoice{*wanted.layout.layout}));
}

void SceneBuilder::abandon() {
    if (jobs_.empty()) return;
    jobs_.front().cancel();
    std::exchange(drafts_, nullptr)->close();
    abandoned_.splice(abandoned_.end(), jobs_);
}

void SceneBuilder::keep(const SharedScene& scene) {
    constexpr std::size_t mostKept = 12;
    constexpr std::size_t mostNodesKept = 2'000'000;
    std::erase_if(kept_, [&](const SharedScene& old) {
        return old->laidOut->whole() != scene->laidOut->whole() ||
               old->laidOut->drawing == scene->laidOut->drawing || old->laidOut->step;
    });
    kept_.push_front(scene);
    // Inside a part, the way back to the whole must be quick however large that is.
    bool needsWhole = !scene->settings.part.isWhole();
    std::size_t nodes = 0;
    for (SharedScene& old : std::exchange(kept_, {})) {
        const bool isWayBack = old->settings.part.isWhole() && std::exchange(needsWhole, false);
        nodes += isWayBack ? 0 : old->graph().nodeCount();
        if (isWayBack || (kept_.size() < mostKept && nodes < mostNodesKept)) kept_.push_back(std::move(old));
    }
}

void SceneBuilder::start(const SceneSettings& wanted, const SharedScene& current, Pace pace) {
    const auto similarity = [&](const SharedScene& scene) {
        const SceneSettings& settings = scene->settings;
        const bool sameLayout =
            settings.source == wanted.source && settings.part == wanted.part &&
            (settings.layout == wanted.layout || spelledOut(*scene).layout == wanted.layout);
        return std::pair(sameLayout, sameLayout && scene->laidOut->contractedLayout &&
                                         settings.clusters.closesLike(wanted.clusters));
    };
    SharedScene earlier = current;
    for (const SharedScene& scene : kept_)
        if (similarity(scene) > similarity(earlier)) earlier = scene;
    std::shared_ptr<const Dataset> dataset =
        earlier->settings.source == wanted.source ? earlier->laidOut->dataset : nullptr;
    if (provided_.first == wanted.source && provided_.second) dataset = provided_.second;
    if (provided_.first != wanted.source) provided_ = {};

    building_ = wanted;
    drafts_ = std::make_shared<DraftChannel>(wanted, pace, wake_);
    jobs_.emplace_back(
        [wanted, earlier, dataset, drafts = drafts_](Progress& progress) {
            const DraftWatcher watcher = drafts->watcher(progress);
            auto scene = std::make_shared<const Scene>(
                buildScene(wanted, dataset ? dataset : loadDataset(wanted.source, progress), progress,
                           earlier.get(), &watcher));
            scene->prepareForFrames();
            return scene;
        },
        wake_);
}

SceneBuilder::SharedScene SceneBuilder::advance(const SceneSettings& wanted, const SharedScene& current,
                                                Pace pace) {
    abandoned_.remove_if([](const auto& job) { return job.isDone(); });
    if (!jobs_.empty() && (isOutdated(wanted) || wanted == current->settings)) abandon();

    double waitSeconds = 0;
    if (jobs_.empty()) {
        if (wanted == current->settings) return nullptr;
        start(wanted, current, pace);
        // Most changes take no time, and then they show in the very frame of the click.
        waitSeconds = 0.004;
    }
    drafts_->follow(wanted);
    if (!jobs_.front().isDone(waitSeconds)) return nullptr;
    std::list<Task<SharedScene>> finished;
    finished.swap(jobs_);
    drafts_.reset();
    return finished.front().take();
}

}  // namespace orrery::engine::gui
