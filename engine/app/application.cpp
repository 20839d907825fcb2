#include "engine/app/application.hpp"

#include <algorithm>
#include <cstdio>
#include <new>
#include <thread>

#include <fmt/core.h>

#include "engine/app/controls.hpp"
#include "engine/app/window.hpp"
#include "engine/capture/export.hpp"
#include "engine/panel/interface.hpp"

namespace orrery {
namespace {

/// Dear ImGui needs a few frames after the last input or change to settle its sizes and fades.
constexpr double lingerSeconds = 0.3;
constexpr double progressInterval = 0.08;
constexpr double statusSeconds = 5;
/// After a pause, motion resumes with a small step and not with a leap.
constexpr double longestStep = 0.1;
/// A hand that drags or types pauses for about this long without having stopped.
constexpr double restSeconds = 0.12;

class Application {
public:
    Application(const Recipe& recipe, const WindowOptions& options)
        : options_(options), window_(options.size), session_(recipe.style, Window::wake) {
        window_.connectImGui();
        session_.open(recipe);
        session_.update(0, 1);  // The file is read while the device starts.
        startViewer();
    }

    void run() {
        while (!window_.shouldClose() && !controls_.wantsToQuit()) {
            if (window_.wait(patience())) sinceInput_ = {};
            if (window_.size().x == 0 || window_.size().y == 0) continue;
            try {
                frame();
                failures_ = 0;
            } catch (const DeviceFailure&) {
                recover();
            } catch (const std::bad_alloc&) {
                recover();
            }
        }
    }

private:
    void startViewer() {
        viewer_.reset();
        viewer_ = std::make_unique<Viewer>(window_.presenting(options_.device), options_.frameSeconds,
                                           Window::refreshSeconds());
        sceneSize_ = {};
    }

    /// Nothing on the device outlives a frame, so a new one carries on with the same view.
    void recover() {
        constexpr int mostTries = 3;
        if (++failures_ > mostTries) throw;
        session_.error =
            describeCurrentException() + "\nOrrery has started its graphics afresh; the view is as it was.";
        interface_.abandonFrame();
        if (failures_ > 1) window_.shrink();
        startViewer();
        sinceInput_ = {};
    }

    bool isLively() const {
        return std::min(sinceInput_.seconds(), sinceChange_.seconds()) < lingerSeconds ||
               session_.isMoving() || pilot_.isCoasting() || !viewer_->labels().isSettled() ||
               ImGui::IsAnyMouseDown() || std::ranges::any_of(ImGui::GetIO().KeysDown, std::identity());
    }

    /// How long to sleep if no event comes; for ever when nothing is going on.
    std::optional<double> patience() const {
        if (window_.size().x == 0) return std::nullopt;
        if (viewer_->isRough() && sinceChange_.seconds() > restSeconds) return 0;
        if (isLively() || viewer_->isRough()) return 0.85 * Window::refreshSeconds() - sinceFrame_.seconds();
        if (session_.job()) return progressInterval;
        if (!panel_.status.empty() && !export_) return statusSeconds - sinceStatus_.seconds();
        return std::nullopt;
    }

    void frame() {
        const double elapsed = sinceFrame_.lap();
        const double seconds = std::min(elapsed, wasMoving_ ? longestStep : Window::refreshSeconds());
        const glm::uvec2 size = window_.size();
        const auto scale = static_cast<float>(options_.scale.value_or(window_.scale()));
        const std::uint32_t left = Panel::width(scale, size.x);
        const glm::uvec2 sceneSize(size.x - left, size.y);

        const Pick hovered = interact(elapsed, seconds, scale, left, sceneSize);
        const std::vector<const ImDrawList*> panel = interface_.finishFrame();
        const bool resized =
            std::exchange(sceneSize_, sceneSize) != sceneSize || std::exchange(scale_, scale) != scale;
        const bool changed =
            session_.update(seconds, static_cast<double>(sceneSize.x) / sceneSize.y) || resized;
        const bool sameGraph = followSession();

        const Shot shot{session_.figure(), session_.camera(), sceneSize, scale};
        if (changed) {
            viewer_->drawQuickly(shot);
            sinceChange_ = {};
        } else if (viewer_->isRough() && sinceChange_.seconds() > restSeconds) {
            viewer_->refine(shot);
            if (viewer_->isRough() && !isLively() && !session_.job()) return;
        }
        viewer_->annotate(shot, seconds, left, sameGraph ? hovered : Pick(), panel_.covered());
        viewer_->compose(size, panel);
        if (!viewer_->renderer().presentFrame() || viewer_->text().overflowed()) sinceInput_ = {};
        // On a GPU the rest of the frame is spent waiting for the display, which says nothing about its cost.
        if (changed) viewer_->learn(viewer_->renderer().isSoftware() ? sinceFrame_.seconds() : 0);
        wasMoving_ = changed || !viewer_->labels().isSettled();
        followExport(shot);
    }

    Pick interact(double elapsed, double seconds, float scale, std::uint32_t left, glm::uvec2 sceneSize) {
        const ThemeName theme = session_.scene().style().theme;
        window_.feedImGui();
        viewer_->text().startFrame();
        interface_.startFrame(elapsed, scale, theme, panel_.typed(session_), viewer_->text().shaper());
        Ui ui{session_, viewer_->text(), themeOf(theme), scale};
        // What a flight brings under a still cursor is not being pointed at.
        const ImVec2 cursorMove = ImGui::GetIO().MouseDelta;
        pointing_ = !session_.isMoving() && !pilot_.isCoasting() &&
                    (pointing_ || cursorMove.x != 0 || cursorMove.y != 0);
        const Pick picked = controls_.hovered(*viewer_, left);
        const Pick hovered = pointing_ ? picked : Pick();
        panel_.draw(ui, pilot_.navigation, hovered);
        pilot_.steer(session_, controls_.apply(session_, panel_, pilot_, picked, left), viewer_->spots(),
                     sceneSize, seconds);
        if (const auto dropped = window_.takeDroppedPath()) session_.open(*dropped);
        return ui.hovered != noNode ? Pick{ui.hovered} : hovered;
    }

    /// False if another graph has just opened.
    bool followSession() {
        const Scene& scene = session_.scene();
        const Dataset& dataset = *scene.subject->dataset;
        std::string title = dataset.title.empty() ? "Orrery" : dataset.title + " - Orrery";
        if (const NodeId selection = scene.recipe.selection; selection != noNode)
            title = fmt::format("{:.120} - {}", scene.graph().label(selection), title);
        window_.setTitle(title);
        if (std::exchange(reportedError_, session_.error) != session_.error && !session_.error.empty()) {
            fmt::print(stderr, "orrery: {}\n", session_.error);
            sinceInput_ = {};
        }
        if (shown_.lock() != session_.figure().sharedScene()) sinceInput_ = {};
        shown_ = session_.figure().sharedScene();
        if (std::exchange(source_, scene.recipe.source) == scene.recipe.source) return true;
        panel_.remember(source_.path);
        return false;
    }

    void followExport(const Shot& shot) {
        if (export_ && export_->isDone()) {
            try {
                setStatus(export_->take());
            } catch (const std::exception&) {
                session_.error = describeCurrentException();
                setStatus({});
            }
            export_.reset();
        }
        if (export_) return;
        if (!panel_.status.empty() && sinceStatus_.seconds() >= statusSeconds) setStatus({});
        const auto path = panel_.takeExportPath();
        if (!path) return;
        setStatus(fmt::format("Writing {}…", path->string()));
        const auto write = [path = *path, scene = shot.figure.sharedScene(), camera = shot.camera,
                            size = shot.size, scale = shot.scale, device = options_.device](Progress&) {
            const std::string notice = exportShot(path, {Figure(scene), camera, size, scale}, device);
            return fmt::format("Wrote {}{}{}", path.string(), notice.empty() ? "" : "; ", notice);
        };
        export_ = std::make_unique<Task<std::string>>(write, Window::wake);
    }

    void setStatus(std::string words) {
        panel_.status = std::move(words);
        sinceStatus_ = sinceInput_ = {};
    }

    const WindowOptions& options_;
    Interface interface_;
    Window window_;
    Session session_;
    std::unique_ptr<Viewer> viewer_;
    Panel panel_;
    Controls controls_;
    Pilot pilot_;
    std::unique_ptr<Task<std::string>> export_;

    Stopwatch sinceFrame_;
    Stopwatch sinceInput_;
    Stopwatch sinceChange_;
    Stopwatch sinceStatus_;
    bool wasMoving_ = false;
    bool pointing_ = true;
    int failures_ = 0;
    glm::uvec2 sceneSize_{};
    float scale_ = 0;
    std::weak_ptr<const Scene> shown_;
    Source source_;
    std::string reportedError_;
};

}  // namespace

void runWindow(const Recipe& recipe, const WindowOptions& options) {
    Application(recipe, options).run();
}

}  // namespace orrery
