#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/render/view_sample.hpp"

namespace orrery::engine {

/// What follows from where the camera is.
struct ViewContext {
    NodeId place = noNode;                      ///< The branch of a large tree that the view is in.
    std::shared_ptr<const ColorTable> colors;   ///< Null if the scene's own colours hold.
    std::shared_ptr<const ColorScheme> scheme;  ///< For the legend. Null likewise.
};

/// Follows the view through a large graph, and spreads the colours over what is in it. They fade from one
/// scheme to the next, and come to rest at one that depends on the view alone.
class ViewTracker {
public:
    /// Call it before drawing a frame.
    const ViewContext& look(const FrameSpec& spec);
    /// Lets time pass. After an infinite time the next look() starts afresh.
    void advance(double seconds);
    /// Whether the same view would be drawn in other colours by now.
    bool isChanging() const { return earlier_ != nullptr; }
    const ViewContext& context() const { return context_; }

private:
    /// What decides a scheme: the stages of branch colours, or the keys of the categories that get a hue.
    struct Choice {
        std::vector<NodeId> stages;
        std::vector<NodeId>
            branches;  ///< Empty unless the last stage's own would colour the view too poorly.
        std::vector<ColorKey> categories;

        bool operator==(const Choice&) const = default;
    };

    static Choice choose(const FrameSpec& spec, const BranchShares& shares, NodeId inView);
    static std::shared_ptr<const ColorScheme> schemeOf(const Scene& scene, const Choice& choice);

    std::weak_ptr<const Appearance> appearance_;
    std::optional<Choice> choice_;
    std::shared_ptr<const ColorScheme> scheme_;
    std::shared_ptr<const ColorScheme> earlier_;  ///< Null unless it is fading.
    double progress_ = 1;
    ViewContext context_;
};

}  // namespace orrery::engine
