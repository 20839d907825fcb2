#pragma once

#include <vector>

#include <glm/vec2.hpp>

#include "layouts3d/trees/hierarchy.hpp"

// A tree in the unit disc: each subtree has a wedge as wide as its share of the nodes, and depth runs
// outward. It serves as the map of a hyperbolic drawing, which from any one place shows only a neighbourhood.

namespace orrery::engine::gui {

glm::vec2 radialPlace(const Hierarchy& tree, NodeId node);

/// About `count` nodes with their places: an even sample in depth-first order.
std::vector<std::pair<NodeId, glm::vec2>> radialOutline(const Hierarchy& tree, std::size_t count);

}  // namespace orrery::engine::gui
