#include "engine/window/application.hpp"

#include <algorithm>
#include <cstdio>
#include <new>

#include <fmt/format.h>

#include "engine/compare/linking.hpp"
#include "engine/panel/interface.hpp"
#include "engine/storage/state_folder.hpp"
#include "engine/window/gamepad.hpp"
#include "engine/window/keys.hpp"
#include "engine/window/mouse.hpp"
#include "engine/window/window.hpp"

namespace orrery::engine::gui {
namespace {

/// Dear ImGui needs a few frames after the last input or change to settle its sizes and fades.
constexpr double lingerSeconds = 0.3;
constexpr int lingerFrames = 3;
constexpr double progressInterval = 0.08;
constexpr double gamepadInterval = 0.05;
/// How often a display that takes no frames is offered one.
constexpr double hiddenInterval = 0.25;
/// After a pause, motion resumes with a small step and not with a leap.
constexpr double longestStep = 0.1;
/// A hand that drags or types pauses for about this long without having stopped.
constexpr double restSeconds = 0.12;

/// For devices that are started after the window's own has said all there is to say.
DeviceOptions withoutNotices(DeviceOptions options) {
    options.onPassedOver = nullptr;
    return options;
}

class Application {
public:
    Application(const Recipe& recipe, const WindowOptions& options)
        : options_(options),
          window_(options.size),
          desk_(recipe.style, Window::wake, withoutNotices(options.device), inStateFolder("recovery")) {
        window_.connectImGui();
        if (options.storedFile.empty()) {
            desk_.session().open(recipe);
        } else {
            recipe.source.path.empty() ? desk_.errands.open({options.storedFile})
                                       : desk_.errands.openOn(options.storedFile, recipe.source);
        }
        desk_.workspace.update(0, 1, false);  // The file is read while the device starts.
        startViewer();
        if (const auto& passedOver = viewer_->renderer().device().passedOver; !passedOver.empty())
            desk_.errands.announce(passedOver.front());
    }

    void run() {
        while (!desk_.guard.hasQuit()) {
            const std::optional<double> seconds = patience();
            const bool onlyPolls = !seconds && Gamepad::isConnected();
            const Stopwatch waited;
            const bool hasInput = window_.wait(onlyPolls ? gamepadInterval : seconds);
            const bool steered = gamepad_.poll();
            if (hasInput || steered) keepAwake();
            if (window_.takeCloseRequest()) requestQuit();
            const bool nothingNew = onlyPolls && !hasInput && !steered && waited.seconds() >= gamepadInterval;
            if (nothingNew) continue;
            try {
                isMinimised() ? updateUnseen() : frame();
                failures_ = 0;
            } catch (const DeviceFailure&) {
                recover();
            } catch (const std::bad_alloc&) {
                recover();
            }
        }
        desk_.autosave.removeCopy();
    }

private:
    void keepAwake() {
        sinceInput_ = {};
        framesOwed_ = lingerFrames;
    }

    bool isMinimised() const { return window_.size().x == 0 || window_.size().y == 0; }

    void requestQuit() {
        desk_.guard.requestQuit();
        if (desk_.guard.isAsking()) window_.restore();
        keepAwake();
    }

    /// What must go on without frames.
    void updateUnseen() {
        desk_.errands.update();
        desk_.guard.update();
        desk_.autosave.update();
    }

    void startViewer() {
        viewer_.reset();
        viewer_ = std::make_unique<Viewer>(window_.presenting(options_.device),
                                           FrameTarget::of(options_.frameSeconds, window_.refreshSeconds()));
        plan_ = {};
        shown_.clear();
    }

    /// Nothing on the device outlives a frame, so a new one carries on with the same view.
    void recover() {
        constexpr int mostTries = 3;
        if (++failures_ > mostTries) throw;
        desk_.workspace.error =
            describeCurrentException() + "\nOrrery has started its graphics afresh; the view is as it was.";
        interface_.abandonFrame();
        if (failures_ > 1) window_.shrink();
        startViewer();
        keepAwake();
    }

    static bool isEditing() { return ImGui::IsAnyMouseDown() || ImGui::GetIO().WantTextInput; }
    bool handsAreOn() const { return isEditing() || desk_.pilot.isCoasting() || desk_.director.isPlaying(); }

    bool isLively() const {
        return framesOwed_ > 0 || std::min(sinceInput_.seconds(), sinceChange_.seconds()) < lingerSeconds ||
               desk_.workspace.isMoving() || desk_.director.isLively() || desk_.pilot.isCoasting() ||
               !viewer_->labelsAreSettled() || ImGui::IsAnyMouseDown() ||
               std::ranges::any_of(window_.keyboard().held, KeyboardLayout::flies);
    }

    bool isBusy() { return desk_.workspace.isBusy() || desk_.errands.job() || desk_.director.job(); }

    /// How long to sleep if no event comes; for ever when nothing is going on.
    std::optional<double> patience() {
        if (isMinimised()) return desk_.autosave.secondsUntilDue();
        if (isWithheld_) return hiddenInterval;
        if (viewer_->isRough() && sinceChange_.seconds() > restSeconds) return 0;
        if (isLively() || viewer_->isRough()) return 0.85 * window_.refreshSeconds() - sinceFrame_.seconds();
        if (isBusy()) return progressInterval;
        if (const std::optional<double> due = desk_.autosave.secondsUntilDue()) return due;
        const std::optional<double> status = desk_.errands.secondsOfStatus();
        return status && Gamepad::isConnected() ? gamepadInterval : status;
    }

    std::size_t paneCount() const { return desk_.director.frame() ? 1 : desk_.workspace.size(); }
    Session& sessionIn(std::size_t pane) const {
        return paneCount() == 1 ? desk_.session() : desk_.workspace.pane(pane);
    }

    Shot shotIn(std::size_t pane) const {
        if (const auto& film = desk_.director.frame()) return film->shot(plan_.panes[0].size, scale_);
        return {sessionIn(pane).figure(), sessionIn(pane).camera(), plan_.panes[pane].size, scale_};
    }

    /// True if it has changed.
    bool updatePlan(float scale) {
        const FloorPlan plan(window_.size(), scale, desk_.showsPanel, paneCount());
        viewer_->setPaneCount(plan.panes.size());
        const bool rescaled = std::exchange(scale_, scale) != scale;
        return std::exchange(plan_, plan) != plan || rescaled;
    }

    void frame() {
        const double elapsed = sinceFrame_.lap();
        const double seconds = std::min(elapsed, wasMoving_ ? longestStep : window_.refreshSeconds());
        const auto scale = static_cast<float>(options_.scale.value_or(window_.scale()));
        bool redrawsAll = updatePlan(scale);
        const Pointing pointing = interact(elapsed, seconds);
        const std::vector<const ImDrawList*> panel = interface_.finishFrame();
        const glm::uvec2 size = plan_.stage.size + glm::uvec2(plan_.panelWidth, plan_.board.size.y);

        if (desk_.errands.update()) keepAwake();
        redrawsAll = desk_.updateHelpers(seconds, isEditing()) || redrawsAll;
        const FloorPlan next(window_.size(), scale, desk_.showsPanel, paneCount());
        const std::vector<bool> changed = desk_.updateWorkspace(
            seconds, aspectOf(next.panes[0].size, desk_.session().scene().style().stereo), handsAreOn());
        followSession();
        // The panel has been laid out for other panes, so the next frame is the first that fits.
        if (FloorPlan(window_.size(), scale, desk_.showsPanel, paneCount()) != plan_) {
            plan_ = {};
            keepAwake();
            return;
        }
        const bool moved = drawScenes(redrawsAll, changed);
        if (moved || !viewer_->isRough() || isLively() || isBusy()) {
            present(size, panel, pointing, seconds);
            wasMoving_ = moved || !viewer_->labelsAreSettled();
        }
        viewer_->endFrame(sinceFrame_.seconds());
        startErrands();
    }

    void present(glm::uvec2 size, std::span<const ImDrawList* const> panel, const Pointing& pointing,
                 double seconds) {
        for (std::size_t pane = 0; pane < paneCount(); ++pane)
            viewer_->pane(pane).annotate(shotIn(pane), seconds, plan_.panes[pane].corner,
                                         pickIn(pane, pointing), panel_.coveredIn(plan_.panes[pane]));
        viewer_->compose(size, panel);
        const Presentation outcome = viewer_->renderer().presentFrame();
        framesOwed_ = std::max(framesOwed_ - 1, 0);
        isWithheld_ = outcome == Presentation::Withheld;
        if (outcome == Presentation::Outdated || viewer_->text().overflowed()) keepAwake();
    }

    /// True if any has changed; otherwise refines what is rough.
    bool drawScenes(bool all, const std::vector<bool>& changed) {
        bool moved = false;
        shown_.resize(paneCount());
        for (std::size_t pane = 0; pane < paneCount(); ++pane) {
            const Shot shot = shotIn(pane);
            const bool isNew =
                std::exchange(shown_[pane], shot.figure.sharedScene()).lock() != shot.figure.sharedScene();
            if (all || isNew || changed[paneCount() == 1 ? desk_.workspace.activeNumber() : pane]) {
                viewer_->drawQuickly(shot, pane);
                sinceChange_ = {};
                framesOwed_ = lingerFrames;
                moved = true;
            } else if (viewer_->pane(pane).isRough() && sinceChange_.seconds() > restSeconds) {
                viewer_->refine(shot, pane);
            }
        }
        return moved;
    }

    Pointing interact(double elapsed, double seconds) {
        const ThemeName theme = desk_.session().scene().style().theme;
        window_.startFrame();
        viewer_->text().startFrame();
        interface_.startFrame(elapsed, scale_, theme, panel_.typed(desk_), viewer_->text().shaper());
        // What a flight brings under a still cursor is not being pointed at.
        const ImVec2 cursorMove = ImGui::GetIO().MouseDelta;
        pointing_ = !desk_.workspace.isMoving() && !desk_.pilot.isCoasting() && !desk_.director.isPlaying() &&
                    (pointing_ || cursorMove.x != 0 || cursorMove.y != 0);
        Pointing picked = mouse_.pointing(*viewer_, plan_);
        if (shown_.size() <= picked.pane ||
            shown_[picked.pane].lock() != sessionIn(picked.pane).figure().sharedScene())
            picked = {};
        Pointing hovered = pointing_ ? picked : Pointing();
        pointedAt_ = sessionIn(hovered.pane).scene().subject;

        Ui ui{desk_,
              desk_.session(),
              viewer_->text(),
              themeOf(theme),
              scale_,
              window_.keyboard(),
              viewer_->renderer().device()};
        const std::size_t active = paneCount() == 1 ? 0 : desk_.workspace.activeNumber();
        panel_.draw(ui, plan_, pickIn(active, hovered));
        if (ui.hovered != Pick()) {
            hovered = {active, ui.hovered};
            pointedAt_ = ui.scene().subject;
        }
        Gestures gestures = mouse_.apply(desk_, *viewer_, plan_, picked, scale_);
        keys_.apply(window_.keyboard(), desk_, panel_, gestures);
        gamepad_.apply(desk_, gestures);
        const std::size_t steered = std::min(desk_.workspace.activeNumber(), plan_.panes.size() - 1);
        desk_.pilot.steer(
            desk_.session(), gestures, viewer_->pane(steered).spots(),
            Shot::sizeForAnEye(plan_.panes[steered].size, desk_.session().scene().style().stereo), seconds);
        if (const auto dropped = window_.takeDroppedPath()) desk_.guard.requestOpen({*dropped});
        window_.setFullScreen(desk_.isFullScreen);
        if (ui.later) ui.later();
        return hovered;
    }

    /// What is pointed at, as this pane's graph numbers it.
    Pick pickIn(std::size_t pane, const Pointing& pointing) const {
        const auto from = pointedAt_.lock();
        const Subject& to = *sessionIn(pane).scene().subject;
        if (!from || (pane == pointing.pane && from->dataset != to.dataset)) return {};
        return {sameNode(*from->dataset, pointing.pick.node, *to.dataset),
                sameEdge(*from->dataset, pointing.pick.edge, *to.dataset),
                from->clusters() == to.clusters() ? pointing.pick.cluster : noCluster};
    }

    void followSession() {
        const Scene& scene = desk_.session().scene();
        const Dataset& dataset = *scene.subject->dataset;
        std::string title = dataset.title.empty() ? "Orrery" : dataset.title + " - Orrery";
        if (const NodeId selection = scene.recipe.selection; selection != noNode)
            title = fmt::format("{:.120} - {}", scene.labelOf(selection), title);
        window_.setTitle(title);
        const std::string& message =
            desk_.workspace.error.empty() ? desk_.workspace.notice : desk_.workspace.error;
        if (std::exchange(reported_, message) != message && !message.empty()) {
            fmt::print(stderr, "orrery: {}\n", message);
            keepAwake();
        }
        if (!desk_.workspace.error.empty() && scene.recipe.source.path.empty()) onOpened_ = nullptr;
        if (onOpened_ && !scene.recipe.source.path.empty() && !scene.subject->isDraft)
            std::exchange(onOpened_, nullptr)(desk_.session().figure().sharedScene());
        if (std::exchange(source_, scene.recipe.source) != scene.recipe.source) panel_.remember(source_);
    }

    void startErrands() {
        const Shot shot = shotIn(paneCount() == 1 ? 0 : desk_.workspace.activeNumber());
        if (std::exchange(desk_.wantsScreenshot, false)) desk_.errands.takeScreenshot(shot);
        const std::optional<FileChoice> choice = panel_.takeChoice();
        if (!choice) return;
        if (choice->purpose == FilePurpose::Open) {
            desk_.guard.requestOpen({choice->path, choice->options});
        } else {
            desk_.errands.carryOut(*choice, shot);
        }
        keepAwake();
    }

    const WindowOptions& options_;
    decltype(WindowOptions::onOpened) onOpened_ = options_.onOpened;
    Interface interface_;
    Window window_;
    Desk desk_;
    std::unique_ptr<Viewer> viewer_;
    Panel panel_;
    Mouse mouse_;
    Keys keys_;
    Gamepad gamepad_;

    Stopwatch sinceFrame_;
    Stopwatch sinceInput_;
    Stopwatch sinceChange_;
    bool wasMoving_ = false;
    bool isWithheld_ = false;
    bool pointing_ = true;
    int framesOwed_ = 0;
    int failures_ = 0;
    FloorPlan plan_;
    float scale_ = 0;
    std::vector<std::weak_ptr<const Scene>> shown_;  ///< In each pane.
    std::weak_ptr<const Subject> pointedAt_;
    Source source_;
    std::string reported_;
};

}  // namespace

void runWindow(const Recipe& recipe, const WindowOptions& options) {
    Application(recipe, options).run();
}

}  // namespace orrery::engine::gui
