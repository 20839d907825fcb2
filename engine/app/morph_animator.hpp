#pragma once

#include <memory>
#include <utility>

#include "engine/scene/transition.hpp"

namespace orrery::engine::gui {

struct MorphTiming {
    double seconds = 0.7;
    bool isEased = true;
};

/// The scene on show, and the morph to it while one is under way.
class MorphAnimator {
public:
    explicit MorphAnimator(std::shared_ptr<const Scene> scene) : transition_(std::move(scene)) {}

    const Transition& transition() const { return transition_; }
    bool isMorphing() const { return transition_.earlier() != nullptr; }

    /// Shows a transition from its start. One with no earlier scene is a cut.
    void start(Transition transition, MorphTiming timing = {}) {
        transition_ = std::move(transition);
        timing_ = timing;
        elapsed_ = 0;
        hasChanged_ = true;
    }

    /// See Transition::restyle().
    void restyle(std::shared_ptr<const Scene> scene) {
        transition_.restyle(std::move(scene));
        hasChanged_ = true;
    }

    void advance(double seconds) {
        if (!isMorphing()) return;
        hasChanged_ = true;
        const double share = (elapsed_ += seconds) / timing_.seconds;
        transition_.setProgress(timing_.isEased ? eased(share) : share);
    }

    /// Whether what is on show has changed since the last call.
    bool takeChange() { return std::exchange(hasChanged_, false); }

private:
    Transition transition_;
    MorphTiming timing_;
    double elapsed_ = 0;
    bool hasChanged_ = true;
};

}  // namespace orrery::engine::gui
