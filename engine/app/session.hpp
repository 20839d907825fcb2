#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "engine/app/camera_animator.hpp"
#include "engine/app/morph_animator.hpp"
#include "engine/app/scene_builder.hpp"
#include "engine/app/split_playback.hpp"
#include "engine/app/view_history.hpp"

namespace orrery::engine::gui {

/// What is selected once another part of the graph is on show. The nodes have their numbers in the whole.
struct Arrival {
    NodeId selection = noNode;
    NodeId pathStart = noNode;
    bool flies = false;  ///< Otherwise all of the part is framed.
};

/// The state of one pane, apart from input and drawing: the view that the user wants, the scene that is on
/// show, and the flights and morphs between them. If a change fails, the scene on show stays.
/// edits.hpp has the changes that need no more than settings().
class Session {
public:
    /// `wake` is called from other threads when there is news for update().
    Session(const Style& style, std::function<void()> wake);

    /// The wanted settings. Edit them freely: update() follows. While isOpening(), edits are discarded.
    SceneSettings& settings() { return isOpening() ? (scratch_ = scene().settings) : wanted_; }
    const Camera& camera() const { return camera_.now(); }
    /// Where the camera is, or will be at the end of its flight.
    const Camera& cameraAtRest() const { return camera_.atRest(); }
    const Transition& transition() const { return morph_.transition(); }
    const Scene& scene() const { return transition().scene(); }
    const PictureFormat& format() const { return format_; }
    double aspect() const { return format_.aspect; }

    /// Advances by `seconds`, and returns whether the picture has changed. Changes made while `isInteracting`
    /// form one step to undo.
    bool update(double seconds, const PictureFormat& format, bool isInteracting = false);
    bool isMoving() const {
        return camera_.isFlying() || morph_.isMorphing() || pending_.node || splits_.isPlaying();
    }
    /// Whether the scene on show is finished and matches the wanted settings.
    bool isSettled() const { return !job() && wanted_ == settled_.scene->settings; }
    /// Whether another graph, or another part of this one, is on its way.
    bool isOpening() const {
        return wanted_.source != scene().settings.source || wanted_.part != scene().settings.part;
    }
    /// Null when nothing is being read or laid out.
    const TaskStatus* job() const { return builder_.job(); }
    void cancelJob();
    /// Null unless a draft is on show.
    DraftChannel* drafts() const { return scene().laidOut->isDraft ? builder_.drafts() : nullptr; }
    /// A function that wakes the window from any thread.
    const std::function<void()>& wake() const { return builder_.wake(); }

    /// Reads the settings' source and shows it with exactly these settings.
    void open(SceneSettings settings);
    /// Opens another graph in the present style.
    void openGraph(Source source);
    /// Shows a graph that has been read with these settings, and from the camera if one is given.
    void open(SceneSettings settings, std::shared_ptr<const Dataset> dataset,
              const std::optional<Camera>& camera);
    /// Shows a finished scene with no morph or flight. Consecutive calls, as from a film, are one step to
    /// undo.
    void show(std::shared_ptr<const Scene> scene, const Camera& camera);
    /// Lays out another part of the graph, or all of it. For one that the user came by, see layoutOnReturn().
    void showPart(PartRequest part, const Arrival& arrival = {});
    void setLayout(LayoutRequest request, Pace pace = Pace::Watchable);
    /// Switches between a drawing in space and its flat counterpart.
    void toggleFlat();
    /// Switches the magnification of a flat drawing's densest region.
    void toggleMagnified();

    void select(NodeId node);
    void turnToFront(NodeId node);
    /// Pins a node, with no morph, as it is being dragged.
    void pull(NodeId node, const glm::dvec3& place);

    /// Shows a step of the Split&Push run, or its result, and perhaps plays on from there.
    void showSplit(std::optional<std::uint32_t> step, bool play);
    bool playsSplits() const { return splits_.isPlaying(); }

    /// Selects the node, brings it out of hiding and flies there.
    void visit(NodeId node);
    /// Lights the path to the node from the one that was selected first, and frames it.
    void visitPathTo(NodeId node);
    void frameAll();
    void flyTo(const Camera& goal, bool framesWhole = false);
    /// Moves the camera for the user's own input. It ends any flight.
    void setCamera(const Camera& camera);
    /// Like setCamera(), for a move that is not the user's own and so is no step to undo.
    void follow(const Camera& camera, bool framesWhole);
    void setFisheye(const std::optional<glm::dvec3>& place) { fisheye_ = place; }
    /// Whether the camera is still where framing the whole drawing put it.
    bool framesWhole() const { return framesWhole_; }

    /// These step through the places that have been flown to.
    bool canGoBack() const { return places_.lastChange().has_value(); }
    bool canGoForward() const { return places_.nextChange().has_value(); }
    void goBack() { travel(places_.back(place())); }
    void goForward() { travel(places_.forward(place())); }

    /// The steps to undo and redo, one for each change of view.
    const History<View>& history() const { return history_.steps(); }
    void undo() { restore(history_.undo()); }
    void redo() { restore(history_.redo()); }

    bool turnsOnSelect = false;
    /// The next node that the user picks ends a path from the selection.
    bool awaitsPathEnd = false;
    /// The last failure, for a dialog. Whoever shows it clears it.
    std::string error;

private:
    struct Place {
        Camera camera;
        NodeId selection;

        bool operator==(const Place&) const = default;
    };

    /// The last scene that was not a draft, and the camera from before any drafts.
    struct Settled {
        std::shared_ptr<const Scene> scene;
        Camera camera;
    };

    /// Where to fly once the scene has caught up with the settings.
    struct PendingMove {
        std::optional<NodeId> node;  ///< noNode stands for the whole drawing.
        std::optional<Camera> camera;
        std::optional<Arrival> arrival;
    };

    void arrive(const Arrival& arrival);
    Camera viewOf(NodeId node) const;
    void receiveScenes();
    void reachPendingGoal();
    void noteForUndo(ViewHistory::Change change) { history_.note({wanted_, cameraAtRest()}, change); }
    MorphTiming timingOf(const Scene& earlier, const Scene& next) const;
    void adopt(std::shared_ptr<const Scene> next);
    void adoptAnotherGraph(const std::shared_ptr<const Scene>& next);
    Camera goalIn(const Scene& next);
    Similarity reframe(const Scene& next);
    void startFlight(const Camera& goal);
    Place place() const { return {cameraAtRest(), scene().settings.selection}; }
    void travel(const std::optional<Place>& to);
    void restore(const std::optional<View>& view);

    MorphAnimator morph_;
    CameraAnimator camera_;
    SplitPlayback splits_;

    SceneSettings wanted_;
    SceneSettings scratch_;
    SceneBuilder builder_;
    Pace pace_ = Pace::Watchable;
    Settled settled_;
    PendingMove pending_;
    ViewHistory history_;
    History<Place> places_;

    PictureFormat format_ = 1;
    std::optional<glm::dvec3> fisheye_;
    std::optional<LayoutRequest> otherSide_;  ///< The layout that toggleFlat() switched from.
    std::vector<std::pair<PartRequest, LayoutRequest>> layoutsOfParts_;  ///< On the way to the present one.
    bool pulling_ = false;
    bool framesWhole_ = true;
};

}  // namespace orrery::engine::gui
