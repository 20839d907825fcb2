#pragma once

#include <map>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery {

/// Where the user has put some nodes.
using Pins = std::map<NodeId, glm::dvec3>;

/// The drawing with each pinned node at its pin. The nodes around it follow like an elastic cloth,
/// continuously in the pin's position, and far ones stay. If every z is 0, the pins' z is ignored. Pins of
/// nodes that the graph lacks, or at no finite place, are too. Besides the copy, the work grows only with the
/// pinned nodes' degrees.
Drawing withPins(const Graph& graph, const Adjacency& adjacency, const Drawing& unpinned, const Pins& pins);

}  // namespace orrery
