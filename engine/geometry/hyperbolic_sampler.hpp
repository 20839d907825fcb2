#pragma once

#include <deque>

#include "engine/geometry/hyperbolic_marks.hpp"

namespace orrery::engine {

/// A weighted sample of a whole hyperbolic drawing, for one view.
struct BallSampling {
    std::deque<BallMarks> parts;
    std::size_t visited = 0;  ///< Nodes whose places were worked out.
    bool isWhole = true;      ///< Nothing stands for other nodes.
};

/// Walks the tree outward from the anchor, in parallel. Where nodes lie closer than `spacing` pixels, a top
/// node stands for its subtree and a few children for their family. Weights keep the expected sum and change
/// smoothly with the view, and the result does not depend on the number of threads. `blank` has no marks.
BallSampling sampleBall(const BallView& view, double spacing, const BallMarks& blank);

}  // namespace orrery::engine
