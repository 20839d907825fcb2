#include "engine/film/layout_player.hpp"

#include <algorithm>

#include "engine/camera/flight.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/splits.hpp"

namespace orrery::engine {
namespace {

std::vector<std::shared_ptr<const LaidOutGraph>> collectDrafts(const Scene& scene, Progress& progress) {
    constexpr double mostNodesKept = 2e7;
    const double count = std::clamp(mostNodesKept / std::max(scene.graph().nodeCount(), 1U), 4.0, 48.0);
    std::vector<std::shared_ptr<const LaidOutGraph>> drafts;
    double due = 0;
    const DraftWatcher watcher{
        [&](double share) {
            if (share < due) return false;
            due = share + 1 / count;
            return true;
        },
        [&](std::shared_ptr<const LaidOutGraph> draft) { drafts.push_back(std::move(draft)); }};
    StageRunner runner(progress);
    layOutSubject({scene.laidOut->dataset, scene.laidOut->wholeTree}, scene.settings, runner, &watcher);
    return drafts;
}

}  // namespace

bool canPlay(const LaidOutGraph& laidOut, Playback play) {
    if (play == Playback::Splits)
        return splitMethodOf(laidOut.choice().name) && laidOut.kind == DrawingKind::Orthogonal &&
               !laidOut.contractedLayout;
    return play == Playback::None ||
           (laidOut.layout && laidOut.layout->kind == LayoutKind::Force && !laidOut.pipeline.asStored);
}

LayoutPlayer::LayoutPlayer(std::shared_ptr<const Scene> scene, Playback play, Progress& progress)
    : scene_(std::move(scene)) {
    if (!canPlay(*scene_->laidOut, play))
        throw Error(play == Playback::Splits ? "splits are played by split-push and reduce-forks, on a "
                                               "graph with edges and no closed cluster"
                                             : "only a force layout can play its iterations");
    if (play == Playback::Iterations) {
        drafts_ = collectDrafts(*scene_, progress);
        steps_ = drafts_.size();
        return;
    }
    SceneSettings settings = scene_->settings;
    settings.splitStep = 0;
    settings.compaction.reset();
    settings.style.colorBy = settings.style.sizeBy = {};
    traced_ = std::make_shared<const Scene>(buildScene(settings, scene_.get(), progress));
    steps_ = traced_->laidOut->trace->size();
}

std::shared_ptr<const Scene> LayoutPlayer::step(std::size_t number) {
    if (number >= steps_) return scene_;
    if (const auto found = built_.find(number); found != built_.end()) return found->second;
    std::erase_if(built_, [&](const auto& entry) {
        return entry.first > 0 && (entry.first + 1 < number || entry.first > number + 1);
    });
    Progress unwatched;
    SceneSettings settings = traced_ ? traced_->settings : scene_->settings;
    if (traced_) settings.splitStep = static_cast<std::uint32_t>(number);
    return built_[number] = std::make_shared<const Scene>(
               traced_ ? buildScene(settings, traced_.get(), unwatched)
                       : buildSceneOf(drafts_[number], settings, scene_.get(), unwatched));
}

Transition LayoutPlayer::at(double share, const Camera& rest, const PictureFormat& format, Camera& camera) {
    const double place = share * static_cast<double>(steps_);
    const auto number = static_cast<std::size_t>(place);
    const Camera whole = wholeView(*scene_, rest, format);
    const auto cameraFor = [&](const Scene& scene) {
        Camera fitted = wholeView(scene, rest, format);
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
    if (!canMorph(*earlier, *later)) return Transition(later);
    Transition transition(later, earlier, carryBetween(from, camera));
    transition.setProgress(traced_ ? eased(part) : part);
    return transition;
}

}  // namespace orrery::engine
