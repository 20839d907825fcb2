#pragma once

#include <span>
#include <vector>

#include "layouts3d/spring/communities/membership.hpp"
#include "layouts3d/spring/electrical/coarsening.hpp"

namespace orrery::force {

/// A level whose nodes each lie within one community.
struct CommunityLevel : Level {
    std::vector<CommunityMembership> memberships;  ///< Both kinds are numbered from 0 without gaps.
};

/// The network itself, ever coarser levels that merge nodes only within a subcommunity, and last a level with
/// a node for each community. `memberships` may use any numbers.
std::vector<CommunityLevel> coarsenCommunities(const Network& network,
                                               std::span<const CommunityMembership> memberships,
                                               const Setting& setting);

}  // namespace orrery::force
