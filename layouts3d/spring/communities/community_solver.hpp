#pragma once

#include <span>

#include "layouts3d/spring/common/solver.hpp"
#include "layouts3d/spring/communities/membership.hpp"

namespace orrery::force {

/// A multilevel spring-electrical layout (Walshaw 2003; Hu 2005) in which each node is also drawn to the
/// centre of its community and of its subcommunity. The communities' centres stay in one layer, so that none
/// hides another as seen along z. There is a membership for each node of the network.
std::unique_ptr<Solver> startCommunities(const Network& network,
                                         std::span<const CommunityMembership> memberships,
                                         const Setting& setting);

}  // namespace orrery::force
