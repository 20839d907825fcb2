#pragma once

#include <algorithm>

namespace orrery {

/// Learns from measured frames how much of a sketch's cost fits in the time allowed.
class FrameBudget {
public:
    explicit FrameBudget(double frameSeconds) : frameSeconds_(frameSeconds), cost_(frameSeconds * 0.6e6) {}

    double cost() const { return cost_; }
    double frameSeconds() const { return frameSeconds_; }

    /// A frame drew `spent` of cost in `sceneSeconds`, and took `otherSeconds` for everything else.
    void learn(double spent, double sceneSeconds, double otherSeconds) {
        // The time of a nearly empty frame is all overhead, and says nothing about the cost of marks.
        if (spent < 0.5 * cost_) return;
        const double allowed = std::max(headroom * frameSeconds_ - otherSeconds, 0.35 * frameSeconds_);
        const double change = spent * allowed / sceneSeconds / cost_;
        // Quick to shrink and slow to grow, with a dead band, so that the level of detail does not breathe.
        if (change < 0.93) cost_ *= std::max(0.5 + change / 2, 0.7);
        if (change > 1.07) cost_ *= std::min(0.75 + change / 4, 1.25);
        cost_ = std::clamp(cost_, leastCost, mostCost);
    }

private:
    static constexpr double headroom = 0.88;
    static constexpr double leastCost = 2500;
    static constexpr double mostCost = 3e6;

    double frameSeconds_;
    double cost_;
};

}  // namespace orrery
