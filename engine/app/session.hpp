#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/app/workshop.hpp"
#include "engine/camera/flight.hpp"
#include "engine/scene/figure.hpp"

namespace orrery {

/// The state of one window, apart from input and drawing: the view that the user wants, the scene that is on
/// show, and the flights and morphs between them. If a change fails, the scene on show stays.
class Session {
public:
    /// `wake` is called from other threads when there is news for update().
    Session(const Style& style, std::function<void()> wake);

    /// Edit it freely: update() follows. While another graph loads, edits go nowhere.
    Recipe& recipe() { return isOpening() ? (scratch_ = scene().recipe) : view_.recipe; }
    const Camera& camera() const { return view_.camera; }
    const Figure& figure() const { return figure_; }
    const Scene& scene() const { return figure_.scene(); }

    /// True if the picture has changed. `aspect` is the picture's width over its height.
    bool update(double seconds, double aspect);
    bool isMoving() const { return flight_ || figure_.earlier() || pendingGoal_ || playsSplits_; }
    /// Null when nothing is being read or laid out.
    const Task<Workshop::SharedScene>* job() const { return workshop_.job(); }
    void cancelJob();
    /// Ends the window's sleep, from any thread.
    const std::function<void()>& wake() const { return workshop_.wake(); }

    /// Opens exactly this.
    void open(Recipe recipe);
    /// Opens another graph in the present style.
    void open(const std::string& path);
    void setLayout(LayoutRequest request);

    void select(NodeId node);
    /// Selects the node and lights the way to it from the first of the nodes selected so.
    void lightPathTo(NodeId node);
    void toggleFold(NodeId node);
    /// Folds every subtree that starts at this depth, and no other.
    void foldAtDepth(std::uint32_t depth);
    void turnToFront(NodeId node);

    /// Shows a step of the Split&Push run, or its result, and perhaps plays on from there.
    void showSplit(std::optional<std::uint32_t> step, bool play);
    bool playsSplits() const { return playsSplits_; }

    /// Selects the node, brings it out of hiding and flies there.
    void visit(NodeId node);
    void frameAll();
    /// For direct manipulation, which ends any flight.
    void setCamera(const Camera& camera);
    /// Whether the camera is still where framing the whole drawing put it.
    bool framesWhole() const { return framesWhole_; }
    bool canGoBack() const { return !past_.empty(); }
    bool canGoForward() const { return !future_.empty(); }
    void goBack() { travel(past_, future_); }
    void goForward() { travel(future_, past_); }

    bool turnsOnSelect = false;
    /// For a dialog; whoever shows it clears it.
    std::string error;

private:
    struct Stop {
        Camera camera;
        NodeId selection;
    };

    bool isOpening() const { return view_.recipe.source != scene().recipe.source; }
    double morphSeconds() const;
    void advanceSplits();
    void adopt(std::shared_ptr<const Scene> next);
    Similarity reframe(const Scene& next);
    void reveal(NodeId node);
    void flyTo(const Camera& goal);
    void remember();
    void travel(std::vector<Stop>& from, std::vector<Stop>& to);

    View view_;
    Recipe scratch_;
    Figure figure_;
    Workshop workshop_;
    double aspect_ = 1;
    double morphElapsed_ = 0;
    std::optional<Flight> flight_;
    double flightElapsed_ = 0;
    /// Where to fly once the scene has caught up with the recipe; noNode for the whole.
    std::optional<NodeId> pendingGoal_;
    bool playsSplits_ = false;
    bool changed_ = true;
    bool framesWhole_ = true;
    std::vector<Stop> past_;
    std::vector<Stop> future_;
};

}  // namespace orrery
