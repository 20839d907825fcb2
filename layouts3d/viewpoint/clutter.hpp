#pragma once

#include <cstdint>

#include "layouts3d/viewpoint/specimen.hpp"

namespace orrery {

/// What lies on top of what in a parallel projection.
struct Clutter {
    struct Overlaps {
        std::uint64_t count = 0;
        double depth = 0;  ///< Each counted from 0, where the two touch, to 1, where their centres meet.
    };

    std::uint64_t crossings = 0;
    Overlaps nodesOnNodes;
    Overlaps nodesOnEdges;
    /// Pieces of edge, at least one of a bent edge, that lie along one another and are apart in space. The
    /// depth is 1 where the shorter lies wholly and exactly on the other.
    Overlaps edgesAlongEdges;
};

/// `seen` comes from Specimen::seenAlong().
Clutter findClutter(const Specimen& seen);

/// About how many pairs findClutter() would compare. It takes only linear time.
double clutterWork(const Specimen& seen);

/// A view's clutter, scaled up from a sample where counting all of it would take more than a second.
struct ViewCounts {
    double crossings = 0;
    double occlusions = 0;  ///< Nodes on nodes and on edges that are not their own, and edges along edges.
    bool estimated = false;
};

ViewCounts countInView(const Exhibit& exhibit, const glm::dvec3& direction);

}  // namespace orrery
