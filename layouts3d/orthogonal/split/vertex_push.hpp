#pragma once

#include "layouts3d/orthogonal/split/split_run.hpp"

namespace orrery {

/// A split that pushes original vertices, and what it would cost.
struct VertexPush {
    Split split;
    /// Pairs of edges that it would make leave a vertex in the same direction, less the pairs it would part.
    int forks = 0;
};

/// Plans to push vertices of one plane, with what lies in that plane of their edges. Each elbow goes where it
/// leaves the fewest edges sharing a port. Routes must not have turned back along any axis yet.
VertexPush planPush(const SplitRun& run, std::span<const NodeId> vertices, Direction direction);

}  // namespace orrery
