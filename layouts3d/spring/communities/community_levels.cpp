#include "layouts3d/spring/communities/community_levels.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace orrery::force {
namespace {

/// Numbers both kinds in the order of their first nodes.
std::vector<CommunityMembership> renumbered(std::span<const CommunityMembership> memberships) {
    using Numbers = std::unordered_map<std::uint32_t, std::uint32_t>;
    const auto numberOf = [](Numbers& numbers, std::uint32_t key) {
        return numbers.try_emplace(key, static_cast<std::uint32_t>(numbers.size())).first->second;
    };
    Numbers communities;
    Numbers subcommunities;
    std::vector<CommunityMembership> result;
    result.reserve(memberships.size());
    for (const auto [community, subcommunity] : memberships)
        result.push_back({numberOf(communities, community), numberOf(subcommunities, subcommunity)});
    return result;
}

/// A node with few edges follows each of them closely, and most of all one to a hub. That keeps a hub's
/// neighbours together.
float communitySpringStrength(const Network& network, std::uint32_t node, const Link& link) {
    const auto own = static_cast<float>(network[node].size());
    const auto other = static_cast<float>(network[link.node].size());
    const float fewer = std::min(own, other);
    return std::sqrt(std::max(own, other) / (fewer * std::sqrt(fewer))) / (link.length * link.length);
}

/// Strengths are scaled until a node's add up to 1 on average in every community, so that a dense community
/// gets as much room for each node as a sparse one.
CommunityLevel finestCommunityLevel(const Network& network, std::vector<CommunityMembership> memberships,
                                    std::uint32_t communityCount) {
    CommunityLevel level;
    level.springs.starts = network.starts;
    level.springs.items.reserve(network.items.size());
    level.charges.assign(network.size(), 1);
    std::vector<double> sizes(communityCount);
    std::vector<double> strengths(communityCount);
    for (std::uint32_t node = 0; node < network.size(); ++node) {
        ++sizes[memberships[node].community];
        for (const Link& link : network[node]) {
            level.springs.items.push_back({link.node, communitySpringStrength(network, node, link)});
            strengths[memberships[node].community] += level.springs.items.back().strength;
        }
    }
    std::vector<float> factors(communityCount);
    for (std::uint32_t community = 0; community < communityCount; ++community)
        factors[community] = static_cast<float>(std::sqrt(sizes[community] / strengths[community]));
    for (std::uint32_t node = 0; node < network.size(); ++node) {
        for (std::uint32_t at = network.starts[node]; at < network.starts[node + 1]; ++at) {
            Spring& spring = level.springs.items[at];
            spring.strength *=
                factors[memberships[node].community] * factors[memberships[spring.node].community];
        }
    }
    level.memberships = std::move(memberships);
    return level;
}

Network withinSubcommunities(const Network& network, std::span<const CommunityMembership> memberships) {
    Network inner;
    for (std::uint32_t node = 0; node < network.size(); ++node) {
        for (const Link& link : network[node])
            if (memberships[link.node].subcommunity == memberships[node].subcommunity)
                inner.items.push_back(link);
        inner.endRow();
    }
    return inner;
}

void addCoarserLevel(std::vector<CommunityLevel>& levels, std::vector<std::uint32_t> parents,
                     std::uint32_t count, const Pulse& pulse) {
    CommunityLevel& fine = levels.back();
    fine.parents = std::move(parents);
    CommunityLevel coarse{merged(fine, count, pulse), std::vector<CommunityMembership>(count)};
    for (std::uint32_t node = 0; node < fine.size(); ++node)
        coarse.memberships[fine.parents[node]] = fine.memberships[node];
    levels.push_back(std::move(coarse));
}

}  // namespace

std::vector<CommunityLevel> coarsenCommunities(const Network& network,
                                               std::span<const CommunityMembership> memberships,
                                               const Setting& setting) {
    std::vector<CommunityMembership> own = renumbered(memberships);
    const std::uint32_t communityCount =
        std::ranges::max(own, {}, &CommunityMembership::community).community + 1;
    std::vector<Level> inner = coarsen(withinSubcommunities(network, own), setting);
    // Only their parents are needed.
    for (Level& level : inner) level.springs.items = std::vector<Spring>();

    std::vector<CommunityLevel> levels;
    levels.push_back(finestCommunityLevel(network, std::move(own), communityCount));
    for (std::size_t at = 0; at + 1 < inner.size(); ++at)
        addCoarserLevel(levels, std::move(inner[at].parents), inner[at + 1].size(), setting.pulse);
    std::vector<std::uint32_t> communities;
    for (const CommunityMembership& membership : levels.back().memberships)
        communities.push_back(membership.community);
    addCoarserLevel(levels, std::move(communities), communityCount, setting.pulse);
    return levels;
}

}  // namespace orrery::force
