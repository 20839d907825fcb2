#pragma once

#include <algorithm>

namespace orrery::engine {

/// Sketches a shot with what matters most first, so that it can be stopped, or continued in a later slice,
/// at any point. The shot's figure must stay as it is meanwhile.
class MarkStream {
public:
    virtual ~MarkStream() = default;

    /// Continues until the sketch's cost reaches `budget`. True once everything is drawn.
    virtual bool drawMore(double budget) = 0;

    /// The best likeness that `budget` buys, all at once. True if that is the full picture.
    /// `cutoffSize` carries the size of the smallest things drawn from one frame to the next.
    virtual bool drawApproximation(double budget, double& cutoffSize) = 0;
};

/// Marks in the last part of a budget fade out, so that detail never pops in or out.
inline double fadeNearEnd(double cost, double budget) {
    return std::min(1.0, 0.15 + 5 * (1 - cost / budget));
}

}  // namespace orrery::engine
