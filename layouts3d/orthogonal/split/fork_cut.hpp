#pragma once

#include <vector>

#include "layouts3d/core/random.hpp"
#include "layouts3d/orthogonal/split/split_run.hpp"

namespace orrery {

/// Reduce-Forks' heuristic for a cut with few forks between two vertices at one point, in their plane across
/// `normal`. The two sides grow from these vertices, first wherever they have already met. Returns the red
/// side.
std::vector<NodeId> cutWithFewForks(const SplitRun& run, NodeId black, NodeId red, int normal,
                                    Random& random);

}  // namespace orrery
