#include "engine/app/session.hpp"

#include <algorithm>

#include "engine/app/edits.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/registry/counterpart.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double usualMorphSeconds = 0.7;
constexpr double draftMorphSeconds = 0.07;

std::shared_ptr<const Scene> emptyScene(const Style& style) {
    Progress unwatched;
    const SceneSettings settings{.style = {.theme = style.theme}};
    return std::make_shared<const Scene>(
        buildScene(settings, std::make_shared<const Dataset>("", Document()), unwatched));
}

/// Whether `next` comes of the same run of a layout as the draft on show.
bool continuesDraft(const Scene& shown, const Scene& next) {
    return shown.laidOut->isDraft && shown.settings.layout == next.settings.layout;
}

}  // namespace

Session::Session(const Style& style, std::function<void()> wake)
    : transition_(emptyScene(style)), settled_(transition_.sharedScene()), builder_(std::move(wake)) {
    view_.settings = scene().settings;
    noted_ = view_;
}

bool Session::update(double seconds, double aspect, bool isInteracting) {
    // A view that the user has not moved stays framed when the window changes shape.
    if (std::exchange(aspect_, aspect) != aspect && framesWhole_ && scene().laidOut->hasFixedPositions()) {
        const Camera goal = wholeView(scene(), cameraAtRest(), aspect_);
        flight_ ? startFlight(goal) : follow(goal, true);
    }
    animate(seconds);
    advanceSplits();
    receiveScenes();
    reachPendingGoal();
    const auto fisheye = scene().laidOut->flat ? fisheye_ : std::nullopt;
    changed_ = std::exchange(view_.camera.fisheye, fisheye) != fisheye || changed_;
    pulling_ = pulling_ && (isInteracting || !isSettled());
    if (!isInteracting && !playsSplits_ && isSettled()) noteForUndo();
    return std::exchange(changed_, false);
}

void Session::animate(double seconds) {
    changed_ = changed_ || transition_.earlier() || flight_;
    if (transition_.earlier()) {
        const double share = (morphElapsed_ += seconds) / morphSeconds_;
        transition_.setProgress(morphSeconds_ == draftMorphSeconds ? share : eased(share));
    }
    if (flight_) {
        view_.camera = flight_->at(flightElapsed_ += seconds);
        if (flightElapsed_ >= flight_->seconds()) flight_.reset();
    }
}

void Session::receiveScenes() {
    try {
        while (auto next = builder_.advance(view_.settings, settled_, pace_)) adopt(std::move(next));
        const bool atRest = !transition_.earlier() && (!flight_ || !framesWhole_);
        if (DraftChannel* drafts = builder_.drafts(); drafts && atRest)
            if (auto draft = drafts->take()) adopt(std::move(draft));
    } catch (const std::exception&) {
        error = describeCurrentException();
        cancelJob();
    }
    if (!job() && scene().laidOut->isDraft) {
        pendingCamera_ = settledCamera_;
        adopt(settled_);
    }
}

void Session::reachPendingGoal() {
    if (view_.settings != scene().settings) return;
    if (pendingCamera_ && !scene().laidOut->isDraft) {
        startFlight(*pendingCamera_);
        pendingCamera_.reset();
    }
    if (!pendingGoal_ || (transition_.earlier() && !scene().laidOut->hasFixedPositions())) return;
    const NodeId goal = *pendingGoal_ == noNode ? noNode : scene().visible->shownAs(*pendingGoal_);
    const bool amongOthers = scene().laidOut->kind == DrawingKind::Plain;
    framesWhole_ = goal == noNode;
    startFlight(framesWhole_
                    ? wholeView(scene(), cameraAtRest(), aspect_)
                    : (amongOthers ? clearNodeView : nodeView)(scene(), goal, cameraAtRest(), aspect_));
}

void Session::noteForUndo(bool byShow) {
    View now{view_.settings, cameraAtRest()};
    now.camera.fisheye.reset();
    const bool moved = std::exchange(userMovedCamera_, false) && now.camera != noted_.camera;
    if (now.settings.source == noted_.settings.source && (moved || now.settings != noted_.settings)) {
        const bool continuesRun = std::exchange(notedByShow_, byShow) && byShow;
        if (!continuesRun) views_.remember(noted_);
    }
    noted_ = std::move(now);
}

void Session::restore(const std::optional<View>& view) {
    if (!view) return;
    noted_ = *view;
    notedByShow_ = false;
    view_.settings = view->settings;
    pendingCamera_ = view->camera;
    pendingGoal_.reset();
    pace_ = Pace::Quick;
    playsSplits_ = framesWhole_ = false;
}

void Session::showSplit(std::optional<std::uint32_t> step, bool play) {
    settings().splitStep = step;
    settings().compaction.reset();
    forgetMeasures(settings(), {Measure::Kind::Bends, Measure::Kind::Length});
    playsSplits_ = play;
}

void Session::advanceSplits() {
    std::optional<std::uint32_t>& step = view_.settings.splitStep;
    playsSplits_ = playsSplits_ && step;
    if (!playsSplits_ || !step || view_.settings != scene().settings || transition_.earlier()) return;
    playsSplits_ = scene().laidOut->step && *step + 1 < scene().laidOut->trace->size();
    if (playsSplits_) ++*step;
}

void Session::adopt(std::shared_ptr<const Scene> next) {
    const std::shared_ptr<const Scene> earlier = transition_.sharedScene();
    const LaidOutGraph& laidOut = *next->laidOut;
    changed_ = true;
    if (!earlier->laidOut->isDraft) settledCamera_ = cameraAtRest();
    if (!laidOut.isDraft) builder_.keep(settled_ = next);
    if (laidOut.dataset != earlier->laidOut->dataset) {
        adoptAnotherGraph(next);
        return;
    }
    const Camera before = view_.camera;
    const bool sameSpace = laidOut.drawing == earlier->laidOut->drawing &&
                           next->settings.magnified == earlier->settings.magnified;
    const Similarity carry = sameSpace ? Similarity() : reframe(*next);
    if (next->visible == earlier->visible) {
        transition_.restyle(std::move(next));
        return;
    }
    // A long run of splits is played faster, so that it ends within about half a minute.
    morphSeconds_ = playsSplits_ && laidOut.trace
                        ? std::min(30.0 / static_cast<double>(laidOut.trace->size()), 1.0)
                        : usualMorphSeconds;
    if (laidOut.isDraft && continuesDraft(*earlier, *next)) morphSeconds_ = draftMorphSeconds;
    morphElapsed_ = 0;
    const bool morphs = canMorph(*earlier, *next) && !pulling_;
    transition_ = morphs ? Transition(std::move(next), earlier, carry) : Transition(std::move(next));
    if (morphs) transition_.morphBetween(before, view_.camera);
}

void Session::adoptAnotherGraph(const std::shared_ptr<const Scene>& next) {
    transition_ = Transition(next);
    const bool placed = pendingCamera_ && !next->laidOut->isDraft;
    follow(pendingCamera_ && placed ? *pendingCamera_ : openingView(*next, aspect_), !placed);
    if (placed) pendingCamera_.reset();
    places_ = {};
    otherSide_.reset();
    if (next->settings.source != noted_.settings.source) views_ = {};
    if (const NodeId focus = next->laidOut->pipeline.focus;
        !placed && focus != noNode && next->settings.layout.focus)
        visit(focus);
}

Camera Session::goalIn(const Scene& next) {
    const LaidOutGraph& shown = *scene().laidOut;
    const LaidOutGraph& laidOut = *next.laidOut;
    if (pendingCamera_ && !laidOut.isDraft && next.settings == view_.settings) {
        const Camera given = *pendingCamera_;
        pendingCamera_.reset();
        return given;
    }
    // Trees and grids keep their side, but a free drawing has a new best one whenever it is made anew.
    const bool alike = laidOut.kind == shown.kind && laidOut.flat == shown.flat &&
                       next.visible->stance == scene().visible->stance;
    const bool sameLayout = laidOut.choice().name == shown.choice().name;
    const bool keepsSide = laidOut.isDraft ? laidOut.flat == shown.flat
                                           : alike && sameLayout && next.visible->stance != Stance::Free;
    const Camera whole = keepsSide ? wholeView(next, cameraAtRest(), aspect_) : openingView(next, aspect_);
    const NodeId selection = next.settings.selection;
    framesWhole_ = framesWhole_ || selection == noNode || !next.visible->shows(selection) || laidOut.isDraft;
    return framesWhole_ ? whole : nodeView(next, selection, whole, aspect_);
}

/// Layouts differ in size by orders of magnitude. So the camera jumps to the new one, and the old one is
/// scaled and shifted so that it looks as it did.
Similarity Session::reframe(const Scene& next) {
    const bool staysInBall = !next.laidOut->hasFixedPositions() && !scene().laidOut->hasFixedPositions();
    if (staysInBall && next.settings.layout.root == scene().settings.layout.root) return {};
    if (continuesDraft(scene(), next) && !framesWhole_ && !pendingCamera_) return {};

    const Camera before = view_.camera;
    const Camera goal = goalIn(next);
    view_.camera = goal;
    view_.camera.turnLike(before);
    flight_.reset();
    if (view_.camera != goal) flight_.emplace(view_.camera, goal);
    flightElapsed_ = 0;
    places_ = {};
    return carryBetween(before, goal);
}

void Session::cancelJob() {
    view_.settings = settled_->settings;
    pendingGoal_.reset();
    pendingCamera_.reset();
    otherSide_.reset();
    playsSplits_ = false;
}

void Session::open(SceneSettings settings) {
    // Opening the same path again reads it again.
    settings.source.reading = std::max(view_.settings.source.reading, scene().settings.source.reading) + 1;
    view_.settings = std::move(settings);
    pendingGoal_.reset();
    pendingCamera_.reset();
    pace_ = Pace::Watchable;
}

void Session::openGraph(Source source) {
    SceneSettings settings{.source = std::move(source), .style = scene().style()};
    forgetMeasures(settings, {Measure::Kind::Attribute, Measure::Kind::Cluster, Measure::Kind::Bends,
                              Measure::Kind::Length});
    open(std::move(settings));
}

void Session::open(SceneSettings settings, std::shared_ptr<const Dataset> dataset,
                   const std::optional<Camera>& camera) {
    open(std::move(settings));
    if (dataset == settled_->laidOut->dataset) view_.settings.source = settled_->settings.source;
    builder_.provide(view_.settings.source, std::move(dataset));
    pendingCamera_ = camera;
    framesWhole_ = !camera;
    pace_ = Pace::Quick;
}

void Session::show(std::shared_ptr<const Scene> scene, const Camera& camera) {
    view_.settings = scene->settings;
    transition_ = Transition(settled_ = std::move(scene));
    builder_.keep(settled_);
    pendingCamera_.reset();
    playsSplits_ = false;
    setCamera(camera);
    noteForUndo(true);
}

void Session::setLayout(LayoutRequest request, Pace pace) {
    changeLayout(settings(), std::move(request));
    otherSide_.reset();
    pace_ = pace;
}

void Session::toggleFlat() {
    if (scene().graph().nodeCount() == 0 || isOpening()) return;
    const LayoutRequest here = settings().layout;
    const LayoutChoice other = counterpartOf(scene().laidOut->choice(), scene().laidOut->flat);
    LayoutRequest there =
        otherSide_.value_or(LayoutRequest{other.name, other.seed, other.options, here.root});
    there.clusters = here.clusters;
    setLayout(std::move(there), Pace::Quick);
    otherSide_ = here;
}

void Session::toggleMagnified() {
    if (!scene().laidOut->flat) return;
    settings().magnified = !settings().magnified;
    framesWhole_ = true;
}

void Session::select(NodeId node) {
    settings().selection = node;
    settings().pathStart = noNode;
    settings().litEdges.clear();
    if (turnsOnSelect && node != noNode) turnToFront(node);
}

void Session::turnToFront(NodeId node) {
    // A little to one side, or the path would be seen end on and its nodes would hide one another.
    const Camera& eye = cameraAtRest();
    const glm::dvec3 aside = scene().visible->coneAxis.x == 0 ? eye.right() : eye.up();
    if (scene().laidOut->kind == DrawingKind::ConeTree)
        settings().turn = {node, 0.35 * aside - eye.forward()};
}

void Session::pull(NodeId node, const glm::dvec3& place) {
    settings().pins[node] = place;
    pulling_ = true;
    framesWhole_ = false;
}

void Session::visit(NodeId node) {
    if (isOpening()) return;
    places_.remember(place());
    reveal(settings(), scene(), node);
    select(node);
    pendingGoal_ = node;
    userMovedCamera_ = true;
}

void Session::frameAll() {
    places_.remember(place());
    pendingGoal_ = noNode;
    userMovedCamera_ = true;
}

void Session::flyTo(const Camera& goal, bool framesWhole) {
    places_.remember(place());
    startFlight(goal);
    framesWhole_ = framesWhole;
    userMovedCamera_ = true;
}

void Session::setCamera(const Camera& camera) {
    follow(camera, false);
    userMovedCamera_ = true;
}

void Session::follow(const Camera& camera, bool framesWhole) {
    changed_ = std::exchange(view_.camera, camera) != camera || changed_ || flight_;
    flight_.reset();
    pendingGoal_.reset();
    framesWhole_ = framesWhole;
}

void Session::startFlight(const Camera& goal) {
    flight_ = scene().geometry().flight(scene(), view_.camera, goal);
    flightElapsed_ = 0;
    pendingGoal_.reset();
}

void Session::travel(const std::optional<Place>& to) {
    if (!to) return;
    settings().selection = to->selection;
    startFlight(to->camera);
    framesWhole_ = false;
    userMovedCamera_ = true;
}

}  // namespace orrery::engine::gui
