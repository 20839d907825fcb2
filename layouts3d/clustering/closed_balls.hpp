#pragma once

#include <vector>

#include "layouts3d/clustering/visible_graph.hpp"
#include "layouts3d/drawing/drawing.hpp"

namespace orrery {

struct ClusterBall {
    glm::dvec3 centre{};
    float radius = 0;
};

/// The ball that shows each of `contraction.closed` in a drawing of the whole graph, in which nothing else
/// moves. It lies at the cluster's head, or else at the member nearest to the middle, whichever other
/// clusters are closed. It grows from that member's size until it covers a third as much as all members do,
/// or nears a visible node or another ball. So where no nodes overlap, no balls do. O(n log n).
std::vector<ClusterBall> closedBalls(const ClusterTree& tree, const Contraction& contraction,
                                     const Drawing& drawing);

/// The visible graph's part of that drawing, with those balls. Edges at a ball are straight.
Drawing closedDrawing(const ClusterTree& tree, const Contraction& contraction, const VisibleGraph& visible,
                      const Drawing& whole);

}  // namespace orrery
