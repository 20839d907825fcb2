#include "engine/app/session.hpp"

#include <algorithm>

#include "engine/app/edits.hpp"
#include "engine/scene/viewpoints.hpp"
#include "layouts3d/registry/counterpart.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double usualMorphSeconds = 0.7;
constexpr double draftMorphSeconds = 0.07;

std::shared_ptr<const Scene> emptyScene(const Style& style) {
    Progress unwatched;
    const Recipe recipe{.style = {.theme = style.theme}};
    return std::make_shared<const Scene>(
        buildScene(recipe, std::make_shared<const Dataset>("", Document()), unwatched));
}

/// Whether `next` comes of the same run of a layout as the draft on show.
bool unfoldsFrom(const Scene& shown, const Scene& next) {
    return shown.subject->isDraft && shown.recipe.layout == next.recipe.layout;
}

}  // namespace

Session::Session(const Style& style, std::function<void()> wake)
    : figure_(emptyScene(style)), settled_(figure_.sharedScene()), workshop_(std::move(wake)) {
    view_.recipe = scene().recipe;
    noted_ = view_;
}

bool Session::update(double seconds, double aspect, bool handsOn) {
    // A view that the user has not moved stays framed when the window changes shape.
    if (std::exchange(aspect_, aspect) != aspect && framesWhole_ &&
        scene().subject->look != Look::Hyperbolic) {
        const Camera goal = wholeView(scene(), cameraAtRest(), aspect_);
        flight_ ? startFlight(goal) : follow(goal, true);
    }
    animate(seconds);
    advanceSplits();
    receiveScenes();
    reachPendingGoal();
    const auto fisheye = scene().subject->flat ? fisheye_ : std::nullopt;
    changed_ = std::exchange(view_.camera.fisheye, fisheye) != fisheye || changed_;
    pulling_ = pulling_ && (handsOn || !isSettled());
    if (!handsOn && !playsSplits_ && isSettled()) noteForUndo();
    return std::exchange(changed_, false);
}

void Session::animate(double seconds) {
    changed_ = changed_ || figure_.earlier() || flight_;
    if (figure_.earlier()) {
        const double share = (morphElapsed_ += seconds) / morphSeconds_;
        figure_.setProgress(morphSeconds_ == draftMorphSeconds ? share : eased(share));
    }
    if (flight_) {
        view_.camera = flight_->at(flightElapsed_ += seconds);
        if (flightElapsed_ >= flight_->seconds()) flight_.reset();
    }
}

void Session::receiveScenes() {
    try {
        while (auto next = workshop_.advance(view_.recipe, settled_, pace_)) adopt(std::move(next));
        const bool atRest = !figure_.earlier() && (!flight_ || !framesWhole_);
        if (Unfolding* drafts = workshop_.unfolding(); drafts && atRest)
            if (auto draft = drafts->take()) adopt(std::move(draft));
    } catch (const std::exception&) {
        error = describeCurrentException();
        cancelJob();
    }
    if (!job() && scene().subject->isDraft) {
        pendingCamera_ = settledCamera_;
        adopt(settled_);
    }
}

void Session::reachPendingGoal() {
    if (view_.recipe != scene().recipe) return;
    if (pendingCamera_ && !scene().subject->isDraft) {
        startFlight(*pendingCamera_);
        pendingCamera_.reset();
    }
    if (!pendingGoal_ || (figure_.earlier() && scene().subject->look == Look::Hyperbolic)) return;
    const NodeId goal = *pendingGoal_ == noNode ? noNode : scene().pose->shownAs(*pendingGoal_);
    const bool amongOthers = scene().subject->look == Look::Plain;
    framesWhole_ = goal == noNode;
    startFlight(framesWhole_
                    ? wholeView(scene(), cameraAtRest(), aspect_)
                    : (amongOthers ? clearNodeView : nodeView)(scene(), goal, cameraAtRest(), aspect_));
}

void Session::noteForUndo(bool byShow) {
    View now{view_.recipe, cameraAtRest()};
    now.camera.fisheye.reset();
    const bool moved = std::exchange(userMovedCamera_, false) && now.camera != noted_.camera;
    if (now.recipe.source == noted_.recipe.source && (moved || now.recipe != noted_.recipe)) {
        const bool continuesRun = std::exchange(notedByShow_, byShow) && byShow;
        if (!continuesRun) views_.remember(noted_);
    }
    noted_ = std::move(now);
}

void Session::restore(const std::optional<View>& view) {
    if (!view) return;
    noted_ = *view;
    notedByShow_ = false;
    view_.recipe = view->recipe;
    pendingCamera_ = view->camera;
    pendingGoal_.reset();
    pace_ = Pace::Quick;
    playsSplits_ = framesWhole_ = false;
}

void Session::showSplit(std::optional<std::uint32_t> step, bool play) {
    recipe().splitStep = step;
    recipe().compaction.reset();
    forgetMeasures(recipe(), {Measure::Kind::Bends, Measure::Kind::Length});
    playsSplits_ = play;
}

void Session::advanceSplits() {
    std::optional<std::uint32_t>& step = view_.recipe.splitStep;
    playsSplits_ = playsSplits_ && step;
    if (!playsSplits_ || !step || view_.recipe != scene().recipe || figure_.earlier()) return;
    playsSplits_ = scene().subject->step && *step + 1 < scene().subject->trace->size();
    if (playsSplits_) ++*step;
}

void Session::adopt(std::shared_ptr<const Scene> next) {
    const std::shared_ptr<const Scene> earlier = figure_.sharedScene();
    const Subject& subject = *next->subject;
    changed_ = true;
    if (!earlier->subject->isDraft) settledCamera_ = cameraAtRest();
    if (!subject.isDraft) workshop_.keep(settled_ = next);
    if (subject.dataset != earlier->subject->dataset) {
        adoptAnotherGraph(next);
        return;
    }
    const Vantage vantage = view_.camera.vantage;
    const bool sameSpace =
        subject.drawing == earlier->subject->drawing && next->recipe.magnified == earlier->recipe.magnified;
    const Similarity carry = sameSpace ? Similarity() : reframe(*next);
    if (next->pose == earlier->pose) {
        figure_.restyle(std::move(next));
        return;
    }
    // A long run of splits is played faster, so that it ends within about half a minute.
    morphSeconds_ = playsSplits_ && subject.trace
                        ? std::min(30.0 / static_cast<double>(subject.trace->size()), 1.0)
                        : usualMorphSeconds;
    if (subject.isDraft && unfoldsFrom(*earlier, *next)) morphSeconds_ = draftMorphSeconds;
    morphElapsed_ = 0;
    const bool morphs = canMorph(*earlier, *next) && !pulling_;
    figure_ = morphs ? Figure(std::move(next), earlier, carry) : Figure(std::move(next));
    if (morphs) figure_.morphBetween(vantage, view_.camera.vantage);
}

void Session::adoptAnotherGraph(const std::shared_ptr<const Scene>& next) {
    figure_ = Figure(next);
    const bool placed = pendingCamera_ && !next->subject->isDraft;
    follow(pendingCamera_ && placed ? *pendingCamera_ : openingView(*next, aspect_), !placed);
    if (placed) pendingCamera_.reset();
    places_ = {};
    otherSide_.reset();
    if (next->recipe.source != noted_.recipe.source) views_ = {};
    if (const NodeId focus = next->subject->pipeline.focus;
        !placed && focus != noNode && next->recipe.layout.focus)
        visit(focus);
}

Camera Session::goalIn(const Scene& next) {
    const Subject& shown = *scene().subject;
    const Subject& subject = *next.subject;
    if (pendingCamera_ && !subject.isDraft && next.recipe == view_.recipe) {
        const Camera given = *pendingCamera_;
        pendingCamera_.reset();
        return given;
    }
    // Trees and grids keep their side, but a free drawing has a new best one whenever it is made anew.
    const bool alike =
        subject.look == shown.look && subject.flat == shown.flat && next.pose->stance == scene().pose->stance;
    const bool sameLayout = subject.choice().name == shown.choice().name;
    const bool keepsSide = subject.isDraft ? subject.flat == shown.flat
                                           : alike && sameLayout && next.pose->stance != Stance::Free;
    const Camera whole = keepsSide ? wholeView(next, cameraAtRest(), aspect_) : openingView(next, aspect_);
    const NodeId selection = next.recipe.selection;
    framesWhole_ = framesWhole_ || selection == noNode || !next.pose->shows(selection) || subject.isDraft;
    return framesWhole_ ? whole : nodeView(next, selection, whole, aspect_);
}

/// Layouts differ in size by orders of magnitude. So the camera jumps to the new one, and the old one is
/// scaled and shifted so that it looks as it did.
Similarity Session::reframe(const Scene& next) {
    const bool staysInBall =
        next.subject->look == Look::Hyperbolic && scene().subject->look == Look::Hyperbolic;
    if (staysInBall && next.recipe.layout.root == scene().recipe.layout.root) return {};
    if (unfoldsFrom(scene(), next) && !framesWhole_ && !pendingCamera_) return {};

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
    view_.recipe = settled_->recipe;
    pendingGoal_.reset();
    pendingCamera_.reset();
    otherSide_.reset();
    playsSplits_ = false;
}

void Session::open(Recipe recipe) {
    // Opening the same path again reads it again.
    recipe.source.reading = std::max(view_.recipe.source.reading, scene().recipe.source.reading) + 1;
    view_.recipe = std::move(recipe);
    pendingGoal_.reset();
    pendingCamera_.reset();
    pace_ = Pace::Watchable;
}

void Session::openGraph(Source source) {
    Recipe recipe{.source = std::move(source), .style = scene().style()};
    forgetMeasures(recipe, {Measure::Kind::Attribute, Measure::Kind::Cluster, Measure::Kind::Bends,
                            Measure::Kind::Length});
    open(std::move(recipe));
}

void Session::open(Recipe recipe, std::shared_ptr<const Dataset> dataset,
                   const std::optional<Camera>& camera) {
    open(std::move(recipe));
    if (dataset == settled_->subject->dataset) view_.recipe.source = settled_->recipe.source;
    workshop_.provide(view_.recipe.source, std::move(dataset));
    pendingCamera_ = camera;
    framesWhole_ = !camera;
    pace_ = Pace::Quick;
}

void Session::show(std::shared_ptr<const Scene> scene, const Camera& camera) {
    view_.recipe = scene->recipe;
    figure_ = Figure(settled_ = std::move(scene));
    workshop_.keep(settled_);
    pendingCamera_.reset();
    playsSplits_ = false;
    setCamera(camera);
    noteForUndo(true);
}

void Session::setLayout(LayoutRequest request, Pace pace) {
    changeLayout(recipe(), std::move(request));
    otherSide_.reset();
    pace_ = pace;
}

void Session::toggleFlat() {
    if (scene().graph().nodeCount() == 0 || isOpening()) return;
    const LayoutRequest here = recipe().layout;
    const LayoutChoice other = counterpartOf(scene().subject->choice(), scene().subject->flat);
    LayoutRequest there =
        otherSide_.value_or(LayoutRequest{other.name, other.seed, other.options, here.root});
    there.clusters = here.clusters;
    setLayout(std::move(there), Pace::Quick);
    otherSide_ = here;
}

void Session::toggleMagnified() {
    if (!scene().subject->flat) return;
    recipe().magnified = !recipe().magnified;
    framesWhole_ = true;
}

void Session::select(NodeId node) {
    recipe().selection = node;
    recipe().pathStart = noNode;
    recipe().litEdges.clear();
    if (turnsOnSelect && node != noNode) turnToFront(node);
}

void Session::turnToFront(NodeId node) {
    // A little to one side, or the path would be seen end on and its nodes would hide one another.
    const Camera& eye = cameraAtRest();
    const glm::dvec3 aside = scene().pose->coneAxis.x == 0 ? eye.right() : eye.up();
    if (scene().subject->look == Look::Cones) recipe().turn = {node, 0.35 * aside - eye.forward()};
}

void Session::pull(NodeId node, const glm::dvec3& place) {
    recipe().pins[node] = place;
    pulling_ = true;
    framesWhole_ = false;
}

void Session::visit(NodeId node) {
    if (isOpening()) return;
    places_.remember(place());
    reveal(recipe(), scene(), node);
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
    const H3Tree h3 = scene().subject->h3();
    flight_ = Flight(view_.camera, goal, scene().subject->look == Look::Hyperbolic ? &h3 : nullptr);
    flightElapsed_ = 0;
    pendingGoal_.reset();
}

void Session::travel(const std::optional<Place>& to) {
    if (!to) return;
    recipe().selection = to->selection;
    startFlight(to->camera);
    framesWhole_ = false;
    userMovedCamera_ = true;
}

}  // namespace orrery::engine::gui
