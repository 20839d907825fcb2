#pragma once

#include "layouts3d/spring/communities/membership.hpp"
#include "layouts3d/spring/force_layout.hpp"

namespace orrery::force {

/// As layOutByForces(), by startCommunities() where a component has several communities and by startSpring()
/// elsewhere. The options' clusters only decide which components are kept together, and their `clustering`
/// must be 0.
Drawing layOutCommunities(const Graph& graph, std::span<const CommunityMembership> memberships,
                          const ForceOptions& options, Progress& progress);

}  // namespace orrery::force
