#pragma once

#include <vector>

#include "engine/camera/fitting.hpp"
#include "engine/scene/laid_out_graph.hpp"

namespace orrery::engine {

struct VisibleGeometry;

/// What it takes to draw a hull around an open cluster from any side.
struct Hull {
    ClusterId cluster;
    std::vector<NodeId>
        corners;  ///< The outermost nodes on show but for outliers, in a few dozen directions.
    Ball extent;
    double parentRadius = 0;  ///< Of the hull around this one; 0 if there is none.
};

/// For the open clusters of the first few levels, the largest first. Linear.
std::vector<Hull> findHulls(const LaidOutGraph& laidOut, const VisibleGeometry& visible);

/// A ball around those of the nodes that have a radius, with each radius multiplied by the factor.
Ball extentOf(const Drawing& drawing, std::span<const NodeId> nodes, float radiusFactor = 1);

}  // namespace orrery::engine
