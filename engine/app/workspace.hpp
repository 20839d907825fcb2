#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "engine/app/session.hpp"
#include "engine/compare/comparison.hpp"
#include "engine/tasks/async_result.hpp"

namespace orrery::engine::gui {

/// The window's panes, of which the panel edits one. With more than one they are a comparison: their cameras,
/// parts, selections and styles are linked, and every drawing shown is measured and kept as a run.
class Workspace {
public:
    Workspace(const Style& style, std::function<void()> wake);

    std::size_t size() const { return panes_.size(); }
    Session& pane(std::size_t number) const { return *panes_[number]; }
    Session& active() const { return *panes_[active_]; }
    std::size_t activeNumber() const { return active_; }
    void activate(std::size_t number) { active_ = number; }

    /// Which panes' pictures have changed. See Session::update().
    std::vector<bool> update(double seconds, const PictureFormat& format, bool isInteracting);
    bool isMoving() const;
    bool isBusy() const;

    /// The comparison ends once the active pane has opened another graph.
    void endWhenOpened() { leaving_ = active().scene().laidOut->whole(); }
    void open(Comparison comparison);
    /// Whether a graph or a comparison has replaced what was open since the last call.
    bool takeReplacement() { return std::exchange(wasReplaced_, false); }
    /// Whether some pane has no graph to show yet.
    bool isOpening() const;
    Comparison snapshot() const;
    /// Records that this snapshot has been saved.
    void markSaved(Comparison comparison) { saved_ = std::move(comparison); }
    bool isUnsaved() const;

    /// New panes get layouts that are not on show yet and take the graph.
    void setPaneCount(std::size_t count);
    /// Opens a stored drawing in a new pane, or in the active one if there is no room.
    void addDrawing(const std::string& path);
    void closePane(std::size_t number);

    const std::vector<Run>& runs() const { return runs_; }
    /// The run that a pane shows. Empty while its drawing is being made.
    std::optional<std::size_t> runIn(std::size_t number) const;
    /// Shows a run in the active pane.
    void showRun(std::size_t run);
    /// Drops the runs that no pane shows.
    void forgetRuns();

    ComparisonOptions options;
    /// The last failure and notices, for a dialog. Whoever shows them clears them.
    std::string error;
    std::string notice;

private:
    struct Measuring {
        Run run;
        std::shared_ptr<const Scene> scene;
    };

    /// What the active pane showed at the last update.
    struct LinkedPart {
        std::size_t pane = 0;
        std::weak_ptr<const Dataset> graph;
        PartRequest part;
    };

    void addPane();
    void linkParts();
    void linkSettings();
    void linkCameras();
    void recordRuns();
    void measureRuns();

    std::function<void()> wake_;
    std::vector<std::unique_ptr<Session>> panes_;
    std::size_t active_ = 0;
    std::shared_ptr<const Dataset> leaving_;
    LinkedPart linkedPart_;
    bool wasReplaced_ = false;
    Comparison saved_;

    std::vector<Run> runs_;
    std::deque<Measuring> unmeasured_;
    AsyncResult<Survey> surveys_;
    /// For each pane, its geometry and the camera that frames all of it.
    std::vector<std::pair<std::weak_ptr<const VisibleGeometry>, Camera>> homes_;
    PictureFormat homeFormat_ = 1;
};

}  // namespace orrery::engine::gui
