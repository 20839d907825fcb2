#include "engine/app/director.hpp"

#include <algorithm>

#include "engine/film/auto_tour.hpp"

namespace orrery {
namespace {

constexpr double capturedInterval = 0.5;

}  // namespace

bool Director::update(Session& session, double seconds) {
    const std::shared_ptr<const Dataset>& dataset = session.scene().subject->dataset;
    const bool hadFrame = frame_.has_value();
    if (dataset == awaited_.lock()) dataset_ = std::exchange(awaited_, {});
    if (!awaited_.expired()) return false;
    if (dataset != dataset_.lock()) {
        const RecordOptions kept = recording;
        *this = {};
        recording = kept;
        dataset_ = dataset;
        return hadFrame;
    }
    if (capturing_) {
        // Time before the first move, or at rest, is not worth a film's while.
        const bool rests = !samples_.empty() && samples_.back().timed.camera == session.camera() &&
                           samples_.back().scene == session.figure().sharedScene();
        if (!rests && !session.scene().subject->isDraft)
            samples_.push_back(
                {{captureClock_ += seconds, session.camera()}, session.figure().sharedScene()});
    }
    if (proposing_ && proposing_->isDone()) tour = std::exchange(proposing_, nullptr)->take();
    if (showing_ && !proposing_ &&
        (tour.keyframes.empty() ||
         (frame_ && lastHanded_ != View{session.recipe(), session.cameraAtRest()}))) {
        showing_ = playing_ = false;
        frame_.reset();
    }
    return showing_ && !proposing_ && session.isSettled() ? showFilm(session, seconds)
                                                          : hadFrame != frame_.has_value();
}

bool Director::showFilm(Session& session, double seconds) {
    if (tour != filmed_) {
        filmed_ = tour;
        ++edition_;
    }
    Tour wanted = tour;
    for (Keyframe& keyframe : wanted.keyframes) keyframe.recipe.source = session.scene().recipe.source;
    const auto work = [wanted = std::move(wanted), known = knownScenes(session), aspect = session.aspect()](
                          Progress& progress) { return Film(wanted, known, aspect, progress); };
    const bool waited = films_.job() != nullptr;
    Film* film = films_.ask({dataset_, {edition_, session.aspect()}}, work, session.wake());
    if (!film || (!playing_ && !std::exchange(moved_, false) && !waited)) return false;
    if (playing_ && frame_) playhead_ += seconds;
    if (playhead_ >= tour.seconds() && playing_ && tour.loops) playhead_ = 0;
    playhead_ = std::min(playhead_, tour.seconds());
    playing_ = playing_ && playhead_ < tour.seconds();
    const Film::Frame& shown = frame_.emplace(film->at(playhead_));
    // So that the panel shows the same, and whatever the user does starts from here.
    const bool elsewhere =
        shown.figure.earlier() || shown.figure.sharedScene() != film->sceneOf(shown.keyframe);
    session.show(film->sceneOf(shown.keyframe), elsewhere ? film->cameraOf(shown.keyframe) : shown.camera);
    lastHanded_ = {session.recipe(), session.cameraAtRest()};
    return true;
}

std::vector<std::shared_ptr<const Scene>> Director::knownScenes(const Session& session) const {
    std::vector<std::shared_ptr<const Scene>> scenes = known_;
    if (const std::optional<Film>& film = films_.last())
        for (std::size_t at = 0; at < film->tour().keyframes.size(); ++at)
            if (at == 0 || film->sceneOf(at)->subject != scenes.back()->subject)
                scenes.push_back(film->sceneOf(at));
    scenes.push_back(session.figure().sharedScene());
    return scenes;
}

void Director::take(Tour given, const std::shared_ptr<const Dataset>& dataset) {
    *this = {};
    tour = std::move(given);
    awaited_ = dataset;
    showing_ = playing_ = true;
}

Keyframe Director::keyframeOf(const std::shared_ptr<const Scene>& scene, Camera camera) {
    std::erase_if(known_, [&](const auto& other) {
        return other->subject->arrangement == scene->subject->arrangement;
    });
    if (!scene->subject->isDraft) known_.push_back(scene);
    camera.fisheye.reset();
    return {.recipe = spelledOut(*scene), .camera = camera};
}

std::size_t Director::addView(const Session& session, std::optional<std::size_t> after) {
    const std::size_t at = std::min(after ? *after + 1 : tour.keyframes.size(), tour.keyframes.size());
    tour.keyframes.insert(tour.keyframes.begin() + static_cast<std::ptrdiff_t>(at),
                          keyframeOf(session.figure().sharedScene(), session.cameraAtRest()));
    return at;
}

void Director::replaceView(const Session& session, std::size_t keyframe) {
    Keyframe fresh = keyframeOf(session.figure().sharedScene(), session.cameraAtRest());
    Keyframe& old = tour.keyframes[keyframe];
    old.recipe = std::move(fresh.recipe);
    old.camera = fresh.camera;
    if (!canPerform(*session.scene().subject, old.play)) old.play = Performance::None;
}

void Director::propose(const Session& session) {
    if (!session.isSettled() || session.scene().graph().nodeCount() == 0) return;
    proposing_ = std::make_unique<Task<Tour>>(
        [scene = session.figure().sharedScene(), aspect = session.aspect()](Progress& progress) {
            return automaticTour(*scene, aspect, std::nullopt, progress);
        },
        session.wake());
    playhead_ = 0;
}

void Director::play(const Session& session) {
    if (tour.keyframes.empty()) propose(session);
    if (playhead_ >= tour.seconds()) playhead_ = 0;
    showing_ = playing_ = true;
    capturing_ = false;
}

void Director::seek(double seconds) {
    playhead_ = seconds;
    showing_ = moved_ = true;
    playing_ = false;
}

void Director::stop(Session& session) {
    showing_ = playing_ = false;
    proposing_.reset();
    films_.forget();
    if (std::exchange(frame_, std::nullopt)) session.show(session.figure().sharedScene(), session.camera());
}

void Director::toggleCapture(const Session& session) {
    capturing_ = !capturing_ && session.scene().graph().nodeCount() > 0;
    const std::vector<Sample> samples = std::exchange(samples_, {});
    if (capturing_ || samples.size() < 2) return;
    // Each layout has coordinates of its own, so each stretch is smoothed alone.
    for (auto first = samples.begin(); first != samples.end();) {
        const auto end = std::find_if(first, samples.end(), [&](const Sample& sample) {
            return sample.scene->subject->drawing != first->scene->subject->drawing;
        });
        std::vector<TimedCamera> flight;
        std::transform(first, end, std::back_inserter(flight),
                       [](const Sample& sample) { return sample.timed; });
        std::optional<double> last;
        for (const auto& [seconds, camera] : smoothed(flight, capturedInterval)) {
            const auto sample = std::ranges::lower_bound(
                first, end, seconds, {}, [](const Sample& each) { return each.timed.seconds; });
            Keyframe& keyframe = tour.keyframes.emplace_back(keyframeOf(sample->scene, camera));
            keyframe.hold = 0;
            if (last) keyframe.travel = seconds - *last;
            last = seconds;
        }
        tour.keyframes.back().hold = 1;
        first = end;
    }
}

}  // namespace orrery
