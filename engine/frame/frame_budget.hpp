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
        // Quick to shrink and slow to grow: equal frames vary by half on a software device, and a budget that
        // followed the fast ones would overrun on the slow ones, and make the level of detail breathe.
        if (change < 0.95) cost_ *= std::max(0.4 + 0.6 * change, 0.7);
        if (change > 1.05) cost_ *= change > 2 ? 1.2 : 1.02;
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
