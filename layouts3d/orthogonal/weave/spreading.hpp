#pragma once

#include <optional>

#include "layouts3d/orthogonal/weave/placement.hpp"

namespace orrery {

/// A point up to degree six. Past that, as near a cube as can be, with a quarter more ports than edges.
GridPoint nodeSides(std::uint32_t degree);

/// Scales a seating up to a box with these sides. Where there is room, each node keeps a free point outside
/// as many of its ports as it has edges. Empty if the nodes do not fit at all.
std::optional<NodeVector<GridBox>> spreadNodes(const Graph& graph, const Seating& seating, GridPoint sides,
                                               Random& random);

}  // namespace orrery
