#pragma once

#include <algorithm>

namespace orrery::engine {

/// Fills a draw list with what matters most first, so that it can be stopped, or continued in a later slice,
/// at any point. The transition must not change meanwhile.
class MarkStream {
public:
    virtual ~MarkStream() = default;

    /// Continues until the draw list's cost reaches `budget`. Returns true once everything is drawn.
    virtual bool drawMore(double budget) = 0;

    /// Draws the closest approximation of the full picture that costs at most `budget`, in one call. Returns
    /// true if that is the full picture. `cutoffSize` carries the size of the smallest things drawn from one
    /// frame to the next.
    virtual bool drawApproximation(double budget, double& cutoffSize) = 0;
};

/// Marks in the last part of a budget fade out, so that detail never pops in or out.
inline double fadeNearEnd(double cost, double budget) {
    return std::min(1.0, 0.15 + 5 * (1 - cost / budget));
}

}  // namespace orrery::engine
