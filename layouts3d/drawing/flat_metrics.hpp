#pragma once

#include <cstdint>
#include <numbers>
#include <optional>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Crossings are counted exactly if no more pairs of segments than this lie close enough to need a test.
inline constexpr std::uint64_t exactCrossingTests = 40'000'000;

struct FlatMetrics {
    double width = 0;  ///< Of the rectangle around the nodes' centres, the boxes and the bends.
    double height = 0;
    double area = 0;  ///< Width times height.
    /// Pairs of edges that pass through each other, at a bend too, once for each place. Edges that only
    /// touch, run together or meet at an end of one do not cross.
    std::uint64_t crossings = 0;
    bool crossingsEstimated = false;  ///< They were scaled up from a sample of the pairs.
    std::uint64_t bends = 0;          ///< Only those where the direction changes.
    std::uint64_t mostBends = 0;      ///< On one edge.
    /// In radians, between two edges at a node that is not a box.
    double smallestAngle = 2 * std::numbers::pi;
};

/// Empty unless every z is 0. O(k log k) for k segments, and a bounded number of tests for crossings.
std::optional<FlatMetrics> measureFlat(const Graph& graph, const Drawing& drawing,
                                       std::uint64_t mostTests = exactCrossingTests);

}  // namespace orrery
