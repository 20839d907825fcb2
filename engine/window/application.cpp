#include "engine/window/application.hpp"

#include <algorithm>
#include <cstdio>
#include <new>

#include <fmt/format.h>

#include "engine/compare/linking.hpp"
#include "engine/panel/ui_context.hpp"
#include "engine/storage/state_folder.hpp"
#include "engine/window/gamepad.hpp"
#include "engine/window/keys.hpp"
#include "engine/window/mouse.hpp"
#include "engine/window/window.hpp"
#include "layouts3d/core/environment.hpp"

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
    Application(const SceneSettings& settings, const WindowOptions& options)
        : options_(options),
          window_(options.size),
          app_(settings.style, Window::wake, withoutNotices(options.device), inStateFolder("recovery")) {
        window_.connectImGui();
        if (options.storedFile.empty()) {
            app_.session().open(settings);
        } else {
            settings.source.path.empty() ? app_.fileTasks.open({options.storedFile})
                                         : app_.fileTasks.openOn(options.storedFile, settings.source);
        }
        app_.workspace.update(0, 1, false);  // The file is read while the device starts.
        startViewer();
        if (const auto& passedOver = viewer_->renderer().device().passedOver; !passedOver.empty())
            app_.fileTasks.announce(passedOver.front());
    }

    void run() {
        while (!app_.guard.hasQuit()) {
            const std::optional<double> seconds = sleepSeconds();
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
        app_.autosave.removeCopy();
    }

private:
    void keepAwake() {
        sinceInput_ = {};
        framesOwed_ = lingerFrames;
    }

    bool isMinimised() const { return window_.size().x == 0 || window_.size().y == 0; }

    void requestQuit() {
        app_.guard.requestQuit();
        if (app_.guard.isAsking()) window_.restore();
        keepAwake();
    }

    /// Does the work that must go on while no frames are drawn.
    void updateUnseen() {
        app_.fileTasks.update();
        app_.guard.update();
        app_.autosave.update();
    }

    void startViewer() {
        viewer_.reset();
        viewer_ = std::make_unique<Viewer>(window_.presenting(options_.device),
                                           FrameTarget::of(options_.frameSeconds, window_.refreshSeconds()));
        areas_ = {};
        shown_.clear();
    }

    /// Nothing on the device outlives a frame, so a new one carries on with the same view.
    void recover() {
        constexpr int mostTries = 3;
        if (++failures_ > mostTries) throw;
        app_.workspace.error =
            describeCurrentException() + "\nOrrery has started its graphics afresh; the view is as it was.";
        uiContext_.abandonFrame();
        if (failures_ > 1) window_.shrink();
        startViewer();
        keepAwake();
    }

    static bool isEditing() { return ImGui::IsAnyMouseDown() || ImGui::GetIO().WantTextInput; }
    bool isInteracting() const {
        return isEditing() || app_.cameraController.isCoasting() || app_.tourEditor.isPlaying();
    }

    bool isAnimating() const {
        return framesOwed_ > 0 || std::min(sinceInput_.seconds(), sinceChange_.seconds()) < lingerSeconds ||
               app_.workspace.isMoving() || app_.tourEditor.isAnimating() ||
               app_.cameraController.isCoasting() || !viewer_->labelsAreSettled() ||
               ImGui::IsAnyMouseDown() || std::ranges::any_of(window_.keyboard().held, KeyboardLayout::flies);
    }

    bool isBusy() { return app_.workspace.isBusy() || app_.fileTasks.job() || app_.tourEditor.job(); }

    /// How long to sleep if no event comes; for ever when nothing is going on.
    std::optional<double> sleepSeconds() {
        if (isMinimised()) return app_.autosave.secondsUntilDue();
        if (isWithheld_) return hiddenInterval;
        if (viewer_->isRough() && sinceChange_.seconds() > restSeconds) return 0;
        if (isAnimating() || viewer_->isRough())
            return 0.85 * window_.refreshSeconds() - sinceFrame_.seconds();
        if (isBusy()) return progressInterval;
        if (const std::optional<double> due = app_.autosave.secondsUntilDue()) return due;
        const std::optional<double> status = app_.fileTasks.secondsOfStatus();
        return status && Gamepad::isConnected() ? gamepadInterval : status;
    }

    std::size_t paneCount() const { return app_.tourEditor.frame() ? 1 : app_.workspace.size(); }
    Session& sessionIn(std::size_t pane) const {
        return paneCount() == 1 ? app_.session() : app_.workspace.pane(pane);
    }

    FrameSpec specOf(std::size_t pane) const {
        if (const auto& film = app_.tourEditor.frame()) return film->spec(areas_.panes[0].size, scale_);
        return {sessionIn(pane).transition(), sessionIn(pane).camera(), areas_.panes[pane].size, scale_};
    }

    /// Lays out the window's areas. Returns whether they have changed.
    bool updateAreas(float scale) {
        const WindowLayout areas(window_.size(), scale, app_.showsPanel, paneCount());
        viewer_->setPaneCount(areas.panes.size());
        const bool rescaled = std::exchange(scale_, scale) != scale;
        return std::exchange(areas_, areas) != areas || rescaled;
    }

    void frame() {
        const double elapsed = sinceFrame_.lap();
        const double seconds = std::min(elapsed, wasMoving_ ? longestStep : window_.refreshSeconds());
        const auto scale = static_cast<float>(options_.scale.value_or(window_.scale()));
        bool redrawsAll = updateAreas(scale);
        const Pointing pointing = interact(elapsed, seconds);
        const std::vector<const ImDrawList*> panel = uiContext_.finishFrame();
        const glm::uvec2 size =
            areas_.sceneArea.size + glm::uvec2(areas_.panelWidth, areas_.comparisonArea.size.y);

        if (app_.fileTasks.update()) keepAwake();
        redrawsAll = app_.updateHelpers(seconds, isEditing()) || redrawsAll;
        const WindowLayout next(window_.size(), scale, app_.showsPanel, paneCount());
        PictureFormat format = formatOf(next.panes[0].size, scale, app_.session().scene().style().stereo);
        format.toolbarHeight = next.toolbarPoints;
        const std::vector<bool> changed = app_.updateWorkspace(seconds, format, isInteracting());
        followSession();
        // The panel has been laid out for other panes, so the next frame is the first that fits.
        if (WindowLayout(window_.size(), scale, app_.showsPanel, paneCount()) != areas_) {
            areas_ = {};
            keepAwake();
            return;
        }
        const bool moved = drawScenes(redrawsAll, changed);
        if (moved || !viewer_->isRough() || isAnimating() || isBusy()) {
            present(size, panel, pointing, seconds);
            wasMoving_ = moved || !viewer_->labelsAreSettled();
        }
        viewer_->endFrame(sinceFrame_.seconds());
        startFileTasks();
    }

    void present(glm::uvec2 size, std::span<const ImDrawList* const> panel, const Pointing& pointing,
                 double seconds) {
        for (std::size_t pane = 0; pane < paneCount(); ++pane)
            viewer_->pane(pane).annotate(specOf(pane), seconds, areas_.panes[pane].corner,
                                         pickIn(pane, pointing), panel_.coveredIn(areas_.panes[pane]));
        viewer_->compose(size, panel);
        const Presentation outcome = viewer_->renderer().presentFrame();
        framesOwed_ = std::max(framesOwed_ - 1, 0);
        isWithheld_ = outcome == Presentation::Withheld;
        if (outcome == Presentation::Outdated || viewer_->text().overflowed()) keepAwake();
    }

    /// Draws the panes that have changed and returns whether any had. Otherwise it refines those that lack
    /// detail.
    bool drawScenes(bool all, const std::vector<bool>& changed) {
        bool moved = false;
        shown_.resize(paneCount());
        for (std::size_t pane = 0; pane < paneCount(); ++pane) {
            const FrameSpec spec = specOf(pane);
            const bool isNew = std::exchange(shown_[pane], spec.transition.sharedScene()).lock() !=
                               spec.transition.sharedScene();
            if (all || isNew || viewer_->pane(pane).isRecoloring() ||
                changed[paneCount() == 1 ? app_.workspace.activeNumber() : pane]) {
                viewer_->drawQuickly(spec, pane);
                sinceChange_ = {};
                framesOwed_ = lingerFrames;
                moved = true;
            } else if (viewer_->pane(pane).isRough() && sinceChange_.seconds() > restSeconds) {
                viewer_->refine(spec, pane);
            }
        }
        return moved;
    }

    Pointing interact(double elapsed, double seconds) {
        const ThemeName theme = app_.session().scene().style().theme;
        window_.startFrame();
        viewer_->text().startFrame();
        uiContext_.startFrame(elapsed, scale_, theme, panel_.typed(app_), viewer_->text().shaper());
        // What a flight brings under a still cursor is not being pointed at.
        const ImVec2 cursorMove = ImGui::GetIO().MouseDelta;
        pointing_ = !app_.workspace.isMoving() && !app_.cameraController.isCoasting() &&
                    !app_.tourEditor.isPlaying() && (pointing_ || cursorMove.x != 0 || cursorMove.y != 0);
        Pointing picked = mouse_.pointing(*viewer_, areas_);
        if (shown_.size() <= picked.pane ||
            shown_[picked.pane].lock() != sessionIn(picked.pane).transition().sharedScene())
            picked = {};
        Pointing hovered = pointing_ ? picked : Pointing();
        pointedAt_ = sessionIn(hovered.pane).scene().laidOut;

        Ui ui{app_,
              app_.session(),
              viewer_->text(),
              themeOf(theme),
              scale_,
              window_.keyboard(),
              viewer_->renderer().device(),
              widgets_};
        const std::size_t active = paneCount() == 1 ? 0 : app_.workspace.activeNumber();
        panel_.draw(ui, areas_, pickIn(active, hovered));
        if (ui.hovered != Pick()) {
            hovered = {active, ui.hovered};
            pointedAt_ = ui.scene().laidOut;
        }
        Gestures gestures = mouse_.apply(app_, *viewer_, areas_, picked, scale_);
        keys_.apply(window_.keyboard(), app_, panel_, gestures);
        gamepad_.apply(app_, gestures);
        const std::size_t steered = std::min(app_.workspace.activeNumber(), areas_.panes.size() - 1);
        app_.cameraController.steer(
            app_.session(), gestures, viewer_->pane(steered).projectedNodes(),
            FrameSpec::sizeForAnEye(areas_.panes[steered].size, app_.session().scene().style().stereo),
            seconds);
        if (const auto dropped = window_.takeDroppedPath()) app_.guard.requestOpen({*dropped});
        window_.setFullScreen(app_.isFullScreen);
        if (ui.later) ui.later();
        return hovered;
    }

    /// What is pointed at, as this pane's graph numbers it.
    Pick pickIn(std::size_t pane, const Pointing& pointing) const {
        const auto from = pointedAt_.lock();
        const LaidOutGraph& to = *sessionIn(pane).scene().laidOut;
        if (!from || (pane == pointing.pane && from->dataset != to.dataset)) return {};
        return {sameNode(*from->dataset, pointing.pick.node, *to.dataset),
                sameEdge(*from->dataset, pointing.pick.edge, *to.dataset),
                from->clusters() == to.clusters() ? pointing.pick.cluster : noCluster};
    }

    void followSession() {
        const Scene& scene = app_.session().scene();
        const Dataset& dataset = *scene.laidOut->dataset;
        std::string title = dataset.title.empty() ? "Orrery" : dataset.title + " - Orrery";
        if (const NodeId selection = scene.settings.selection; selection != noNode)
            title = fmt::format("{:.120} - {}", scene.labelOf(selection), title);
        window_.setTitle(title);
        const std::string& message =
            app_.workspace.error.empty() ? app_.workspace.notice : app_.workspace.error;
        if (std::exchange(reported_, message) != message && !message.empty()) {
            fmt::print(stderr, "orrery: {}\n", message);
            keepAwake();
        }
        for (const std::string& notice : app_.fileTasks.takeUnusedFields()) {
            fmt::print(stderr, "orrery: {}\n", notice);
            keepAwake();
        }
        if (!app_.workspace.error.empty() && scene.settings.source.path.empty()) onOpened_ = nullptr;
        if (onOpened_ && !scene.settings.source.path.empty() && !scene.laidOut->isDraft)
            std::exchange(onOpened_, nullptr)(app_.session().transition().sharedScene());
        if (std::exchange(source_, scene.settings.source) != scene.settings.source) panel_.remember(source_);
    }

    void startFileTasks() {
        const FrameSpec spec = specOf(paneCount() == 1 ? 0 : app_.workspace.activeNumber());
        if (std::exchange(app_.wantsScreenshot, false)) app_.fileTasks.takeScreenshot(spec);
        const std::optional<FileChoice> choice = panel_.takeChoice();
        if (!choice) return;
        if (choice->purpose == FilePurpose::Open) {
            app_.guard.requestOpen({choice->path, choice->options});
        } else {
            app_.fileTasks.carryOut(*choice, spec);
        }
        keepAwake();
    }

    const WindowOptions& options_;
    decltype(WindowOptions::onOpened) onOpened_ = options_.onOpened;
    UiContext uiContext_;
    Window window_;
    AppState app_;
    std::unique_ptr<Viewer> viewer_;
    Panel panel_;
    WidgetMap widgets_{environmentValue("ORRERY_WIDGET_MAP")};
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
    WindowLayout areas_;
    float scale_ = 0;
    std::vector<std::weak_ptr<const Scene>> shown_;  ///< In each pane.
    std::weak_ptr<const LaidOutGraph> pointedAt_;
    Source source_;
    std::string reported_;
};

}  // namespace

void runWindow(const SceneSettings& settings, const WindowOptions& options) {
    Application(settings, options).run();
}

}  // namespace orrery::engine::gui
