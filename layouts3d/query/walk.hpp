#pragma once

#include <span>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/adjacency.hpp"

// Online exploration as in OFDAV (Eades, Cohen and Huang 1997). A walk is the foci that were visited, in
// order.
namespace orrery {

/// How many foci a frame has.
inline constexpr std::size_t fociInFrame = 7;

/// The last few distinct foci, the oldest first.
std::vector<NodeId> queueOf(std::span<const NodeId> walk);

/// The logical frame: those foci with all their neighbours, ascending.
std::vector<NodeId> frameOf(const Adjacency& adjacency, std::span<const NodeId> walk);

/// A flat drawing of `nodes`, which must be of the frame. A further step leaves all nodes in their places but
/// its focus, which goes to the end of the line of foci.
Drawing drawWalk(const Graph& graph, const Adjacency& adjacency, std::span<const NodeId> walk,
                 std::span<const NodeId> nodes, Progress& progress);

}  // namespace orrery
