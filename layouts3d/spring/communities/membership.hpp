#pragma once

#include <cstdint>

#include "layouts3d/spring/common/network.hpp"

namespace orrery::force {

/// Where a node belongs. All nodes of a subcommunity are in one community.
struct CommunityMembership {
    std::uint32_t community = none;
    std::uint32_t subcommunity = none;
};

}  // namespace orrery::force
