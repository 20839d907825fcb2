#pragma once

#include "layouts3d/viewpoint/specimen.hpp"

namespace orrery {

/// The direction, as near to `preferred` as may be, in which an eye `distance` away sees the node with the
/// least in front of it, and with its neighbours around it rather than behind it. The exhibit need hold
/// only what is within that distance.
glm::dvec3 clearDirectionTo(const Exhibit& exhibit, NodeId node, double distance,
                            const glm::dvec3& preferred);

}  // namespace orrery
