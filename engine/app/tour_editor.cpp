#include "engine/app/tour_editor.hpp"

#include <algorithm>

#include "engine/film/auto_tour.hpp"
#include "engine/scene/layout_usage.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double capturedInterval = 0.5;

Keyframe keyframeOf(const Scene& scene, Camera camera) {
    camera.fisheye.reset();
    return {.settings = spelledOut(scene), .camera = camera};
}

}  // namespace

void TourEditor::follow(const Scene& scene) {
    if (scene.laidOut->whole() == document_.content.origin.dataset) return;
    endCapture();
    TourEditor next;
    next.recording = recording;
    next.awaited_ = awaited_;
    next.others_ = std::move(others_);
    if (!tour().keyframes.empty() || history().lastChange()) next.others_.push_back(std::move(document_));
    const auto kept = std::ranges::find(next.others_, scene.laidOut->whole(), [](const TourDocument& other) {
        return other.content.origin.dataset;
    });
    if (kept != next.others_.end()) {
        next.document_ = std::move(*kept);
        next.others_.erase(kept);
    }
    next.document_.content.origin = {scene.settings.source, scene.laidOut->whole()};
    *this = std::move(next);
}

bool TourEditor::update(Session& session, double seconds, bool isEditing) {
    const std::shared_ptr<const Dataset>& dataset = session.scene().laidOut->whole();
    const bool hadFrame = frame_.has_value();
    follow(session.scene());
    if (dataset == awaited_.lock()) {
        awaited_.reset();
        showing_ = playing_ = true;
    }
    if (capturing_) {
        // Time before the first move, or at rest, is left out of the film.
        const bool rests = !samples_.empty() && samples_.back().timed.camera == session.camera() &&
                           samples_.back().scene == session.transition().sharedScene();
        if (!rests && !session.scene().laidOut->isDraft)
            samples_.push_back(
                {{captureClock_ += seconds, session.camera()}, session.transition().sharedScene()});
    }
    if (proposing_ && proposing_->isDone()) {
        tour() = std::exchange(proposing_, nullptr)->take();
        document_.markSaved(tour());  // An automatic tour can be made again, so it counts as saved.
    }
    if (!isEditing) noteEdits();
    if (showing_ && !proposing_ &&
        (tour().keyframes.empty() ||
         (frame_ && lastHanded_ != View{session.settings(), session.cameraAtRest()}))) {
        showing_ = playing_ = false;
        frame_.reset();
    }
    return showing_ && !proposing_ && session.isSettled() ? showFilm(session, seconds)
                                                          : hadFrame != frame_.has_value();
}

bool TourEditor::showFilm(Session& session, double seconds) {
    if (tour() != filmed_) {
        filmed_ = tour();
        ++edition_;
    }
    Tour wanted = tour();
    for (Keyframe& keyframe : wanted.keyframes) keyframe.settings.source = session.scene().settings.source;
    const auto work = [wanted = std::move(wanted), known = knownScenes(session), format = session.format()](
                          Progress& progress) { return Film(wanted, known, format, progress); };
    const bool waited = films_.job() != nullptr;
    Film* film = films_.request({document_.content.origin.dataset, {edition_, session.aspect()}}, work,
                                session.wake());
    if (!film || (!playing_ && !std::exchange(moved_, false) && !waited)) return false;
    if (playing_ && frame_) playhead_ += seconds;
    if (playhead_ >= tour().seconds() && playing_ && tour().loops) playhead_ = 0;
    playhead_ = std::min(playhead_, tour().seconds());
    playing_ = playing_ && playhead_ < tour().seconds();
    const Film::Frame& shown = frame_.emplace(film->at(playhead_));
    // So that the panel shows the same, and whatever the user does starts from here.
    const bool elsewhere =
        shown.transition.earlier() || shown.transition.sharedScene() != film->sceneOf(shown.keyframe);
    session.show(film->sceneOf(shown.keyframe), elsewhere ? film->cameraOf(shown.keyframe) : shown.camera);
    lastHanded_ = {session.settings(), session.cameraAtRest()};
    return true;
}

std::vector<std::shared_ptr<const Scene>> TourEditor::knownScenes(const Session& session) const {
    std::vector<std::shared_ptr<const Scene>> scenes = known_;
    if (const std::optional<Film>& film = films_.last())
        for (std::size_t at = 0; at < film->tour().keyframes.size(); ++at)
            if (at == 0 || film->sceneOf(at)->laidOut != scenes.back()->laidOut)
                scenes.push_back(film->sceneOf(at));
    scenes.push_back(session.transition().sharedScene());
    return scenes;
}

void TourEditor::take(TourOfGraph given) {
    if (given.origin.dataset == document_.content.origin.dataset) {
        tour() = std::move(given.tour);
    } else {
        others_.emplace_back(std::move(given));
    }
}

void TourEditor::keepScene(const std::shared_ptr<const Scene>& scene) {
    std::erase_if(known_, [&](const auto& other) {
        return other->laidOut->pipeline.hierarchy == scene->laidOut->pipeline.hierarchy &&
               other->laidOut->choice() == scene->laidOut->choice();
    });
    if (!scene->laidOut->isDraft) known_.push_back(scene);
}

std::size_t TourEditor::addView(const Session& session, std::optional<std::size_t> after) {
    const std::size_t at = std::min(after ? *after + 1 : tour().keyframes.size(), tour().keyframes.size());
    keepScene(session.transition().sharedScene());
    tour().keyframes.insert(tour().keyframes.begin() + static_cast<std::ptrdiff_t>(at),
                            keyframeOf(session.scene(), session.cameraAtRest()));
    return at;
}

void TourEditor::replaceView(const Session& session, std::size_t keyframe) {
    keepScene(session.transition().sharedScene());
    Keyframe fresh = keyframeOf(session.scene(), session.cameraAtRest());
    Keyframe& old = tour().keyframes[keyframe];
    old.settings = std::move(fresh.settings);
    old.camera = fresh.camera;
    if (!canPlay(*session.scene().laidOut, old.play)) old.play = Playback::None;
}

void TourEditor::propose(const Session& session) {
    if (!session.isSettled() || session.scene().graph().nodeCount() == 0) return;
    proposing_ = std::make_unique<Task<Tour>>(
        [scene = session.transition().sharedScene(), format = session.format()](Progress& progress) {
            Tour tour = automaticTour(*scene, format, std::nullopt, progress);
            for (Keyframe& keyframe : tour.keyframes)
                dropUnusedParts(keyframe.settings.layout, *scene->laidOut);
            return tour;
        },
        session.wake());
    playhead_ = 0;
}

void TourEditor::play(const Session& session) {
    endCapture();
    if (tour().keyframes.empty()) propose(session);
    if (playhead_ >= tour().seconds()) playhead_ = 0;
    showing_ = playing_ = true;
}

void TourEditor::seek(double seconds) {
    playhead_ = seconds;
    showing_ = moved_ = true;
    playing_ = false;
}

void TourEditor::stop(Session& session) {
    showing_ = playing_ = false;
    proposing_.reset();
    films_.forget();
    if (std::exchange(frame_, std::nullopt))
        session.show(session.transition().sharedScene(), session.camera());
}

void TourEditor::toggleCapture(const Session& session) {
    if (capturing_) {
        endCapture();
    } else {
        capturing_ = session.scene().graph().nodeCount() > 0;
    }
}

void TourEditor::endCapture() {
    tour() = current().tour;
    for (const Sample& sample : samples_) keepScene(sample.scene);
    samples_.clear();
    capturing_ = false;
}

std::vector<Keyframe> TourEditor::capturedKeyframes() const {
    std::vector<Keyframe> keyframes;
    if (!hasFlight()) return keyframes;
    // Each layout has coordinates of its own, so each stretch is smoothed alone.
    for (auto first = samples_.begin(); first != samples_.end();) {
        const auto end = std::find_if(first, samples_.end(), [&](const Sample& sample) {
            return sample.scene->laidOut->drawing != first->scene->laidOut->drawing;
        });
        std::vector<TimedCamera> flight;
        std::transform(first, end, std::back_inserter(flight),
                       [](const Sample& sample) { return sample.timed; });
        std::optional<double> last;
        for (const auto& [seconds, camera] : smoothed(flight, capturedInterval)) {
            const auto sample = std::ranges::lower_bound(
                first, end, seconds, {}, [](const Sample& each) { return each.timed.seconds; });
            Keyframe& keyframe = keyframes.emplace_back(keyframeOf(*sample->scene, camera));
            keyframe.hold = 0;
            if (last) keyframe.travel = seconds - *last;
            last = seconds;
        }
        keyframes.back().hold = 1;
        first = end;
    }
    return keyframes;
}

TourOfGraph TourEditor::current() const {
    TourOfGraph whole = document_.content;
    std::ranges::move(capturedKeyframes(), std::back_inserter(whole.tour.keyframes));
    return whole;
}

bool TourEditor::hasUnsaved() const {
    return hasFlight() || document_.isUnsaved() || std::ranges::any_of(others_, &TourDocument::isUnsaved);
}

std::vector<TourOfGraph> TourEditor::unsaved() const {
    std::vector<TourOfGraph> tours;
    if (hasFlight() || document_.isUnsaved()) tours.push_back(current());
    for (const TourDocument& other : others_)
        if (other.isUnsaved()) tours.push_back(other.content);
    return tours;
}

void TourEditor::markSaved(const TourOfGraph& saved) {
    const auto mark = [&](TourDocument& document) {
        if (document.content.origin.dataset == saved.origin.dataset) document.markSaved(saved.tour);
    };
    mark(document_);
    std::ranges::for_each(others_, mark);
}

void TourEditor::release() {
    endCapture();
    document_.release();
    std::ranges::for_each(others_, &TourDocument::release);
}

void TourEditor::dropOtherTours() {
    std::erase_if(others_, std::mem_fn(&TourDocument::mayBeDropped));
}

}  // namespace orrery::engine::gui
