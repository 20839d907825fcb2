#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// All nodes of a graph, clockwise around a circle.
using Ring = std::vector<NodeId>;

/// Each node's place in the ring.
NodeVector<std::uint32_t> placesIn(std::span<const NodeId> ring);

/// The pairs of edges that cross when drawn as chords. O(m log m).
std::uint64_t chordCrossings(const Graph& graph, std::span<const NodeId> ring);

}  // namespace orrery
