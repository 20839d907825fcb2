#include "engine/app/workspace.hpp"

#include <algorithm>

#include "engine/compare/linking.hpp"
#include "engine/scene/contracted_drawing.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine::gui {
namespace {

/// Picks a layout to compare with: one of the same kind if any is left, or else one with as many dimensions.
const LayoutInfo* rivalOf(const Scene& scene, std::span<const std::string> taken) {
    const ContractedDrawing contracted(scene, *scene.visible->placed);
    const LaidOutGraph& laidOut = *scene.laidOut;
    const LayoutKind stored =
        laidOut.kind == DrawingKind::Orthogonal ? LayoutKind::Orthogonal : LayoutKind::Force;
    const LayoutKind kind = laidOut.layout ? laidOut.layout->kind : stored;
    const auto merit = [&](const LayoutInfo& layout) {
        const bool free = std::ranges::find(taken, layout.name) == taken.end();
        const Graph& graph = redrawsWhenClosed(layout.kind) ? contracted.graph() : scene.graph();
        return std::tuple(free && !layout.refusal(graph), layout.kind == kind,
                          (layout.dimensions == 2) == laidOut.flat);
    };
    return &*std::ranges::max_element(layouts(), {}, merit);
}

}  // namespace

Workspace::Workspace(const Style& style, std::function<void()> wake) : wake_(std::move(wake)) {
    panes_.push_back(std::make_unique<Session>(style, wake_));
}

std::vector<bool> Workspace::update(double seconds, const PictureFormat& format, bool isInteracting) {
    linkParts();
    if (size() > 1) linkSettings();
    std::vector<bool> changed;
    changed.reserve(size());
    for (const auto& session : panes_) changed.push_back(session->update(seconds, format, isInteracting));
    if (size() > 1 && options.linked) {
        linkCameras();
        for (std::size_t number = 0; number < size(); ++number)
            changed[number] =
                (number != active_ && pane(number).update(0, format, isInteracting)) || changed[number];
    }
    for (const auto& session : panes_)
        if (!session->error.empty()) error = std::exchange(session->error, {});

    if (leaving_ && leaving_ != active().scene().laidOut->whole()) {
        setPaneCount(1);
        forgetRuns();
        changed = {true};
        leaving_.reset();
        saved_ = {};
        wasReplaced_ = true;
    }
    if (!active().job()) leaving_.reset();
    if (size() > 1 && !isInteracting) recordRuns();
    measureRuns();
    return changed;
}

bool Workspace::isMoving() const {
    return std::ranges::any_of(panes_, &Session::isMoving);
}

bool Workspace::isBusy() const {
    return std::ranges::any_of(panes_, [](const auto& session) {
        return session->job() && !(session->drafts() && session->drafts()->isPaused());
    });
}

/// Only a change is passed on, so that a stored comparison can have a part for each pane.
void Workspace::linkParts() {
    const Scene& leader = active().scene();
    const std::shared_ptr<const Dataset>& whole = leader.laidOut->whole();
    const LinkedPart before = std::exchange(linkedPart_, {active_, whole, leader.settings.part});
    if (before.pane != active_ || before.graph.lock() != whole || before.part == leader.settings.part) return;
    for (const auto& session : panes_)
        if (session.get() != &active() && session->scene().laidOut->whole() == whole &&
            session->scene().settings.part == before.part)
            session->showPart(leader.settings.part);
}

void Workspace::linkSettings() {
    if (active().scene().graph().nodeCount() == 0) return;
    const SceneSettings& leader = active().settings();
    const Dataset& dataset = *active().scene().laidOut->dataset;
    for (const auto& session : panes_) {
        if (session.get() == &active() || !session->isSettled()) continue;
        SceneSettings& settings = session->settings();
        const Dataset& own = *session->scene().laidOut->dataset;
        const NodeId selection = sameNode(dataset, leader.selection, own);
        if (selection != settings.selection && selection != noNode &&
            session->scene().geometry().traits.navigatesByFocus && options.linked)
            session->visit(selection);
        settings.style = linkedStyle(leader.style, session->scene());
        settings.selection = selection;
        settings.pathStart = selection == noNode ? noNode : sameNode(dataset, leader.pathStart, own);
    }
}

void Workspace::linkCameras() {
    const Session& leader = active();
    const auto isLinked = [](const Session& session) { return canLinkCamera(session.scene()); };
    if (!isLinked(leader) || !leader.isSettled()) return;
    const bool reshaped = std::exchange(homeFormat_, leader.format()) != leader.format();
    homes_.resize(size());
    double farthest = 0;
    for (std::size_t number = 0; number < size(); ++number) {
        const Scene& scene = pane(number).scene();
        auto& [visible, home] = homes_[number];
        if (!isLinked(pane(number))) continue;
        if (reshaped || visible.lock() != scene.visible || (leader.framesWhole() && leader.isMoving()))
            home = wholeView(scene,
                             number == active_ ? leader.cameraAtRest()
                                               : turnedAlong(leader.scene(), leader.cameraAtRest(), scene),
                             homeFormat_);
        visible = scene.visible;
        farthest = std::max(farthest, home.distance);
    }
    const auto linked = [&](std::size_t number) {
        LinkedPane result{pane(number).scene(), homes_[number].second};
        if (options.sameScale) result.home.distance = farthest;
        return result;
    };
    if (leader.framesWhole() && !leader.isMoving()) {
        Camera camera = leader.camera();
        camera.distance = linked(active_).home.distance;
        camera.target = linked(active_).home.target;
        camera.stretch = linked(active_).home.stretch;
        active().follow(camera, true);
    }
    for (std::size_t number = 0; number < size(); ++number)
        if (number != active_ && isLinked(pane(number)) && !pane(number).transition().earlier())
            pane(number).follow(linkedCamera(linked(active_), leader.camera(), linked(number)),
                                leader.framesWhole());
}

std::optional<std::size_t> Workspace::runIn(std::size_t number) const {
    const Scene& scene = pane(number).scene();
    if (scene.laidOut->isDraft || scene.laidOut->step) return std::nullopt;
    const Run shown = runOf(scene);
    const auto found = std::ranges::find_if(runs_, [&](const Run& run) { return run.isSameDrawing(shown); });
    return found == runs_.end() ? std::nullopt : std::optional(found - runs_.begin());
}

void Workspace::recordRuns() {
    for (std::size_t number = 0; number < size(); ++number) {
        const std::shared_ptr<const Scene>& scene = pane(number).transition().sharedScene();
        if (!pane(number).isSettled() || scene->laidOut->step || scene->graph().nodeCount() == 0) continue;
        const std::optional<std::size_t> known = runIn(number);
        const Run& run = known ? runs_[*known] : runs_.emplace_back(runOf(*scene));
        const auto isThisOne = [&](const Measuring& waiting) { return waiting.run.isSameDrawing(run); };
        if (!run.survey && std::ranges::none_of(unmeasured_, isThisOne)) unmeasured_.push_back({run, scene});
    }
}

void Workspace::measureRuns() {
    while (!unmeasured_.empty()) {
        const std::shared_ptr<const Scene> scene = unmeasured_.front().scene;
        const auto work = [scene](Progress& progress) {
            const ContractedDrawing contracted(*scene, *scene->visible->placed);
            return surveyDrawing(contracted.graph(), contracted.drawing(),
                                 {.direction = scene->bestViewpoint().direction}, progress);
        };
        Survey survey;
        try {
            const Survey* ready = surveys_.request({scene}, work, wake_);
            if (!ready) return;
            survey = *ready;
        } catch (const std::exception&) {
            error = describeCurrentException();
        }
        for (Run& run : runs_)
            if (run.isSameDrawing(unmeasured_.front().run)) run.survey = survey;
        unmeasured_.pop_front();
    }
}

void Workspace::showRun(std::size_t run) {
    SceneSettings settings = runs_[run].settings;
    const Scene& shown = active().scene();
    settings.style = shown.style();
    settings.style.colorBy = settings.style.sizeBy = settings.style.edgeLabelBy = {};
    if (settings.part.isWhole()) {
        settings.selection = sameNode(*shown.laidOut->dataset, shown.settings.selection, *runs_[run].dataset);
    } else if (settings.part == shown.settings.part && runs_[run].dataset == shown.laidOut->whole()) {
        settings.selection = shown.settings.selection;
    }
    active().open(std::move(settings), runs_[run].dataset, std::nullopt);
}

void Workspace::forgetRuns() {
    std::vector<Run> kept;
    for (std::size_t run = 0; run < runs_.size(); ++run) {
        bool shown = false;
        for (std::size_t number = 0; number < size() && size() > 1; ++number)
            shown = shown || runIn(number) == run;
        if (shown) kept.push_back(runs_[run]);
    }
    runs_ = std::move(kept);
    options.baseline = 0;
}

void Workspace::addPane() {
    auto session = std::make_unique<Session>(active().scene().style(), wake_);
    session->update(0, active().format());
    session->show(active().transition().sharedScene(), active().cameraAtRest());
    session->follow(session->camera(), active().framesWhole());
    panes_.push_back(std::move(session));
}

void Workspace::setPaneCount(std::size_t count) {
    while (size() > count) closePane(active_ + 1 == size() ? size() - 2 : size() - 1);
    if (!active().isSettled() || active().scene().graph().nodeCount() == 0) return;
    while (size() < count) {
        std::vector<std::string> taken;
        taken.reserve(size());
        for (const auto& session : panes_)
            taken.push_back(
                session->settings().layout.layout.value_or(session->scene().laidOut->choice().name));
        addPane();
        const LayoutRequest& request = active().settings().layout;
        panes_.back()->setLayout({.layout = std::string(rivalOf(active().scene(), taken)->name),
                                  .root = request.root,
                                  .clusters = request.clusters},
                                 Pace::Quick);
    }
}

void Workspace::addDrawing(const std::string& path) {
    const bool hasRoom = size() < Comparison::mostPanes && active().isSettled();
    if (hasRoom) addPane();
    (hasRoom ? *panes_.back() : active()).openGraph({path});
}

void Workspace::closePane(std::size_t number) {
    if (size() == 1) return;
    panes_.erase(panes_.begin() + static_cast<std::ptrdiff_t>(number));
    if (active_ > number || active_ == size()) --active_;
    homes_.clear();
}

void Workspace::open(Comparison comparison) {
    panes_.clear();
    homes_.clear();
    leaving_.reset();
    saved_ = {};
    wasReplaced_ = true;
    for (Comparison::Pane& stored : comparison.panes)
        panes_.emplace_back(std::make_unique<Session>(stored.view.settings.style, wake_))
            ->open(std::move(stored.view.settings), stored.dataset, stored.view.camera);
    active_ = comparison.active;
    runs_ = std::move(comparison.runs);
    options = std::move(comparison.options);
}

bool Workspace::isOpening() const {
    return std::ranges::any_of(
        panes_, [](const auto& session) { return session->scene().settings.source.path.empty(); });
}

bool Workspace::isUnsaved() const {
    return !runs_.empty() && !saved_.holdsSameWork(snapshot());
}

Comparison Workspace::snapshot() const {
    Comparison comparison{.active = static_cast<std::uint32_t>(active_), .runs = runs_, .options = options};
    for (const auto& session : panes_)
        comparison.panes.push_back(
            {session->scene().laidOut->whole(), {spelledOut(session->scene()), session->cameraAtRest()}});
    return comparison;
}

}  // namespace orrery::engine::gui
