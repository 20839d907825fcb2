#include "engine/film/performer.hpp"

#include <algorithm>

#include "engine/camera/flight.hpp"
#include "engine/scene/viewpoints.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/splits.hpp"

namespace orrery::engine {
namespace {

std::vector<std::shared_ptr<const Subject>> collectDrafts(const Scene& scene, Progress& progress) {
    constexpr double mostNodesKept = 2e7;
    const double count = std::clamp(mostNodesKept / std::max(scene.graph().nodeCount(), 1U), 4.0, 48.0);
    std::vector<std::shared_ptr<const Subject>> drafts;
    double due = 0;
    const DraftWatcher watcher{
        [&](double share) {
            if (share < due) return false;
            due = share + 1 / count;
            return true;
        },
        [&](std::shared_ptr<const Subject> draft) { drafts.push_back(std::move(draft)); }};
    StageRunner runner(progress);
    makeSubject(scene.subject->dataset, scene.recipe, runner, &watcher);
    return drafts;
}

}  // namespace

bool canPerform(const Subject& subject, Performance play) {
    if (play == Performance::Splits)
        return splitMethodOf(subject.choice().name) && subject.look == Look::Orthogonal && !subject.redrawing;
    return play == Performance::None ||
           (subject.layout && subject.layout->kind == LayoutKind::Force && !subject.pipeline.asStored);
}

Performer::Performer(std::shared_ptr<const Scene> scene, Performance play, Progress& progress)
    : scene_(std::move(scene)) {
    if (!canPerform(*scene_->subject, play))
        throw Error(play == Performance::Splits ? "splits are played by split-push and reduce-forks, on a "
                                                  "graph with edges and no closed cluster"
                                                : "only a force layout can play its unfolding");
    if (play == Performance::Unfolding) {
        drafts_ = collectDrafts(*scene_, progress);
        steps_ = drafts_.size();
        return;
    }
    Recipe recipe = scene_->recipe;
    recipe.splitStep = 0;
    recipe.compaction.reset();
    recipe.style.colorBy = recipe.style.sizeBy = {};
    traced_ = std::make_shared<const Scene>(buildScene(recipe, scene_.get(), progress));
    steps_ = traced_->subject->trace->size();
}

std::shared_ptr<const Scene> Performer::step(std::size_t number) {
    if (number >= steps_) return scene_;
    if (const auto found = staged_.find(number); found != staged_.end()) return found->second;
    std::erase_if(staged_, [&](const auto& entry) {
        return entry.first > 0 && (entry.first + 1 < number || entry.first > number + 1);
    });
    Progress unwatched;
    Recipe recipe = traced_ ? traced_->recipe : scene_->recipe;
    if (traced_) recipe.splitStep = static_cast<std::uint32_t>(number);
    return staged_[number] = std::make_shared<const Scene>(
               traced_ ? buildScene(recipe, traced_.get(), unwatched)
                       : stageSubject(drafts_[number], recipe, scene_.get(), unwatched));
}

Figure Performer::at(double share, const Camera& rest, double aspect, Camera& camera) {
    const double place = share * static_cast<double>(steps_);
    const auto number = static_cast<std::size_t>(place);
    const Camera whole = wholeView(*scene_, rest, aspect);
    const auto cameraFor = [&](const Scene& scene) {
        Camera fitted = wholeView(scene, rest, aspect);
        fitted.target += (camera.target - whole.target) * (fitted.distance / whole.distance);
        fitted.distance *= camera.distance / whole.distance;
        fitted.turnLike(camera);
        return fitted;
    };
    const std::shared_ptr<const Scene> earlier = step(number);
    const double part = place - static_cast<double>(number);
    const std::shared_ptr<const Scene> later = part > 0 ? step(number + 1) : earlier;
    const Camera from = cameraFor(*earlier);
    camera = cameraFor(*later);
    if (!canMorph(*earlier, *later)) return Figure(later);
    Figure figure(later, earlier, carryBetween(from, camera));
    figure.setProgress(traced_ ? eased(part) : part);
    return figure;
}

}  // namespace orrery::engine
