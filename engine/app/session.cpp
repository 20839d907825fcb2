#include "engine/app/session.hpp"

#include <algorithm>

#include "engine/app/edits.hpp"
#include "engine/scene/framing.hpp"
#include "engine/scene/renumbering.hpp"
#include "layouts3d/registry/counterpart.hpp"

namespace orrery::engine::gui {
namespace {

std::shared_ptr<const Scene> emptyScene(const Style& style) {
    Progress unwatched;
    const SceneSettings settings{.style = {.theme = style.theme}};
    return std::make_shared<const Scene>(
        buildScene(settings, std::make_shared<const Dataset>("", Document()), unwatched));
}

/// Whether `next` comes from the same run of a layout as the draft on show.
bool continuesDraft(const Scene& shown, const Scene& next) {
    return shown.laidOut->isDraft && shown.settings.part == next.settings.part &&
           shown.settings.layout == next.settings.layout;
}

}  // namespace

Session::Session(const Style& style, std::function<void()> wake)
    : morph_(emptyScene(style)),
      wanted_(scene().settings),
      builder_(std::move(wake)),
      settled_{transition().sharedScene()},
      history_(View{wanted_}) {}

bool Session::update(double seconds, const PictureFormat& format, bool isInteracting) {
    // A view that the user has not moved stays framed when the window changes shape.
    if (std::exchange(format_, format) != format && framesWhole_ && scene().laidOut->hasFixedPositions()) {
        const Camera goal = wholeView(scene(), cameraAtRest(), format_);
        camera_.isFlying() ? startFlight(goal) : follow(goal, true);
    }
    morph_.advance(seconds);
    camera_.advance(seconds);
    splits_.advance(wanted_, scene(), morph_.isMorphing());
    receiveScenes();
    reachPendingGoal();
    camera_.setFisheye(scene().laidOut->flat ? fisheye_ : std::nullopt);
    pulling_ = pulling_ && (isInteracting || !isSettled());
    if (!isInteracting && !splits_.isPlaying() && isSettled()) noteForUndo(ViewHistory::Change::Edit);
    const bool hasMoved = camera_.takeMovement();
    return morph_.takeChange() || hasMoved;
}

void Session::receiveScenes() {
    try {
        while (auto next = builder_.advance(wanted_, settled_.scene, pace_)) adopt(std::move(next));
        const bool atRest = !morph_.isMorphing() && (!camera_.isFlying() || !framesWhole_);
        if (DraftChannel* drafts = builder_.drafts(); drafts && atRest)
            if (auto draft = drafts->take()) adopt(std::move(draft));
    } catch (const std::exception&) {
        error = describeCurrentException();
        cancelJob();
    }
    if (!job() && scene().laidOut->isDraft) {
        pending_.camera = settled_.camera;
        adopt(settled_.scene);
    }
}

void Session::reachPendingGoal() {
    if (wanted_ != scene().settings) return;
    if (pending_.camera && !scene().laidOut->isDraft) {
        startFlight(*pending_.camera);
        pending_.camera.reset();
    }
    if (!pending_.node || (morph_.isMorphing() && !scene().laidOut->hasFixedPositions())) return;
    const NodeId goal = *pending_.node == noNode ? noNode : scene().visible->shownAs(*pending_.node);
    framesWhole_ = goal == noNode;
    startFlight(framesWhole_ ? wholeView(scene(), cameraAtRest(), format_) : viewOf(goal));
}

Camera Session::viewOf(NodeId node) const {
    const std::vector<NodeId>& path = scene().highlight.connection.nodes;
    const std::optional<Camera> ofPath =
        scene().geometry().groupView(scene(), path, cameraAtRest(), aspect());
    return ofPath ? *ofPath : nodeView(scene(), node, cameraAtRest(), format_);
}

void Session::arrive(const Arrival& arrival) {
    const Dataset& dataset = *scene().laidOut->dataset;
    const NodeId selection = dataset.fromWhole(arrival.selection);
    if (selection == noNode) return;
    arrival.flies ? visit(selection) : select(selection);
    settings().pathStart = dataset.fromWhole(arrival.pathStart);
}

void Session::restore(const std::optional<View>& view) {
    if (!view) return;
    wanted_ = view->settings;
    pending_ = {.camera = view->camera};
    const auto isRestored = [&](const auto& entry) { return entry.first == wanted_.part; };
    layoutsOfParts_.erase(std::ranges::find_if(layoutsOfParts_, isRestored), layoutsOfParts_.end());
    pace_ = Pace::Quick;
    splits_.setPlaying(false);
    framesWhole_ = false;
}

void Session::showSplit(std::optional<std::uint32_t> step, bool play) {
    settings().splitStep = step;
    settings().compaction.reset();
    forgetMeasures(settings(), {Measure::Kind::Bends, Measure::Kind::Length});
    splits_.setPlaying(play);
}

MorphTiming Session::timingOf(const Scene& earlier, const Scene& next) const {
    if (next.laidOut->isDraft && continuesDraft(earlier, next)) return {.seconds = 0.07, .isEased = false};
    return {splits_.secondsForASplit(*next.laidOut).value_or(MorphTiming().seconds)};
}

void Session::adopt(std::shared_ptr<const Scene> next) {
    const std::shared_ptr<const Scene> earlier = transition().sharedScene();
    const LaidOutGraph& laidOut = *next->laidOut;
    if (!earlier->laidOut->isDraft) settled_.camera = cameraAtRest();
    if (!laidOut.isDraft) builder_.keep(settled_.scene = next);
    if (laidOut.whole() != earlier->laidOut->whole()) {
        adoptAnotherGraph(next);
        return;
    }
    const Camera before = camera_.now();
    const bool sameSpace = laidOut.drawing == earlier->laidOut->drawing &&
                           next->settings.magnified == earlier->settings.magnified;
    const Similarity carry = sameSpace ? Similarity() : reframe(*next);
    if (next->visible == earlier->visible) {
        morph_.restyle(std::move(next));
    } else if (canMorph(*earlier, *next) && !pulling_) {
        Transition morph(next, earlier, carry);
        morph.morphBetween(before, camera());
        morph_.start(std::move(morph), timingOf(*earlier, *next));
    } else {
        morph_.start(Transition(std::move(next)));
    }
    if (const std::optional<Arrival> arrival = pending_.arrival; arrival && !isOpening()) {
        pending_.arrival.reset();
        arrive(*arrival);
    }
}

void Session::adoptAnotherGraph(const std::shared_ptr<const Scene>& next) {
    morph_.start(Transition(next));
    const bool placed = pending_.camera && !next->laidOut->isDraft;
    follow(pending_.camera && placed ? *pending_.camera : openingView(*next, format_), !placed);
    if (placed) pending_.camera.reset();
    places_ = {};
    otherSide_.reset();
    layoutsOfParts_.clear();
    history_.keepOnly(next->settings.source);
    if (const NodeId focus = next->laidOut->pipeline.focus;
        !placed && focus != noNode && next->settings.layout.focus)
        visit(focus);
}

Camera Session::goalIn(const Scene& next) {
    const LaidOutGraph& shown = *scene().laidOut;
    const LaidOutGraph& laidOut = *next.laidOut;
    if (pending_.camera && !laidOut.isDraft && next.settings == wanted_) {
        const Camera given = *pending_.camera;
        pending_.camera.reset();
        return given;
    }
    // Trees and grids keep their side, but a free drawing has a new best one whenever it is made anew.
    const bool alike = laidOut.kind == shown.kind && laidOut.flat == shown.flat &&
                       next.visible->stance == scene().visible->stance;
    const bool sameLayout = laidOut.choice().name == shown.choice().name;
    const bool keepsSide = laidOut.isDraft ? laidOut.flat == shown.flat
                                           : alike && sameLayout && next.visible->stance != Stance::Free;
    const Camera whole = keepsSide ? wholeView(next, cameraAtRest(), format_) : openingView(next, format_);
    const NodeId selection = next.settings.selection;
    framesWhole_ = framesWhole_ || selection == noNode || !next.visible->shows(selection) || laidOut.isDraft;
    return framesWhole_ ? whole : nodeView(next, selection, whole, format_);
}

/// Layouts differ in size by orders of magnitude. So the camera jumps to the new one, and the old one is
/// scaled and shifted so that it looks as it did.
Similarity Session::reframe(const Scene& next) {
    const bool staysInBall = !next.laidOut->hasFixedPositions() && !scene().laidOut->hasFixedPositions();
    if (staysInBall && next.settings.part == scene().settings.part &&
        next.settings.layout.root == scene().settings.layout.root)
        return {};
    if (continuesDraft(scene(), next) && !framesWhole_ && !pending_.camera) return {};

    const Camera before = camera_.now();
    const Camera goal = goalIn(next);
    Camera start = goal;
    start.turnLike(before);
    start = cameraCarriedOver(scene(), before, next).value_or(start);
    camera_.jumpTo(start);
    if (start != goal) camera_.start(Flight(start, goal));
    places_ = {};
    return carryBetween(before, start);
}

void Session::cancelJob() {
    wanted_ = settled_.scene->settings;
    pending_ = {};
    otherSide_.reset();
    splits_.setPlaying(false);
}

void Session::open(SceneSettings settings) {
    // Opening the same path again reads it again.
    settings.source.reading = std::max(wanted_.source.reading, scene().settings.source.reading) + 1;
    wanted_ = std::move(settings);
    pending_ = {};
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
    if (dataset == settled_.scene->laidOut->whole()) wanted_.source = settled_.scene->settings.source;
    builder_.provide(wanted_.source, std::move(dataset));
    pending_.camera = camera;
    framesWhole_ = !camera;
    pace_ = Pace::Quick;
}

void Session::show(std::shared_ptr<const Scene> scene, const Camera& camera) {
    wanted_ = scene->settings;
    settled_.scene = std::move(scene);
    morph_.start(Transition(settled_.scene));
    builder_.keep(settled_.scene);
    pending_.camera.reset();
    splits_.setPlaying(false);
    setCamera(camera);
    noteForUndo(ViewHistory::Change::Playback);
}

void Session::showPart(PartRequest part, const Arrival& arrival) {
    if (wanted_.source != scene().settings.source) return;
    if (!part.isWhole()) part.root = wanted_.part.isWhole() ? wanted_.layout.root : wanted_.part.root;
    if (part.isWhole()) part = {};
    if (part == wanted_.part) {
        if (!isOpening()) arrive(arrival);
        return;
    }
    layoutsOfParts_.emplace_back(wanted_.part, wanted_.layout);
    const auto known =
        std::ranges::find(layoutsOfParts_, part, [](const auto& entry) { return entry.first; });
    LayoutRequest layout = known == layoutsOfParts_.end() ? layoutCarriedTo(part, wanted_)
                                                          : layoutOnReturn(known->second, wanted_.layout);
    layoutsOfParts_.erase(known, layoutsOfParts_.end());
    changePart(wanted_, std::move(part), std::move(layout));
    pending_ = {.arrival = arrival};
    pace_ = Pace::Quick;
    otherSide_.reset();
    splits_.setPlaying(false);
    framesWhole_ = true;
    awaitsPathEnd = false;
}

void Session::setLayout(LayoutRequest request, Pace pace) {
    changeLayout(settings(), std::move(request));
    otherSide_.reset();
    pace_ = pace;
}

void Session::toggleFlat() {
    if (scene().graph().nodeCount() == 0 || isOpening()) return;
    const LayoutRequest here = settings().layout;
    const LayoutChoice other =
        counterpartOf(scene().laidOut->choice(), scene().laidOut->flat, scene().graph());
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
    awaitsPathEnd = false;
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
    pending_.node = node;
    history_.markCameraMovedByUser();
}

void Session::visitPathTo(NodeId node) {
    const NodeId start = settings().pathStart == noNode ? settings().selection : settings().pathStart;
    visit(node);
    settings().pathStart = start;
    if (start != noNode) lightPathTo(settings(), node);
}

void Session::frameAll() {
    places_.remember(place());
    pending_.node = noNode;
    history_.markCameraMovedByUser();
}

void Session::flyTo(const Camera& goal, bool framesWhole) {
    places_.remember(place());
    startFlight(goal);
    framesWhole_ = framesWhole;
    history_.markCameraMovedByUser();
}

void Session::setCamera(const Camera& camera) {
    follow(camera, false);
    history_.markCameraMovedByUser();
}

void Session::follow(const Camera& camera, bool framesWhole) {
    camera_.jumpTo(camera);
    pending_.node.reset();
    framesWhole_ = framesWhole;
}

void Session::startFlight(const Camera& goal) {
    camera_.start(scene().geometry().flight(scene(), camera(), goal));
    pending_.node.reset();
}

void Session::travel(const std::optional<Place>& to) {
    if (!to) return;
    settings().selection = to->selection;
    startFlight(to->camera);
    framesWhole_ = false;
    history_.markCameraMovedByUser();
}

}  // namespace orrery::engine::gui
