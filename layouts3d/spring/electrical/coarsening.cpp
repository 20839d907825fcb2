#include "layouts3d/spring/electrical/coarsening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orrery::force {
namespace {

/// Springs between unequal degrees are stronger: a hub's many small neighbours repel each other, and would
/// otherwise lie among the neighbours of other hubs.
float strengthOf(const Network& network, std::uint32_t node, const Link& link) {
    const auto own = static_cast<float>(network[node].size());
    const auto other = static_cast<float>(network[link.node].size());
    return std::sqrt(std::max(own, other) / std::min(own, other)) / (link.length * link.length);
}

Level finestLevel(const Network& network) {
    Level level{.springs = {.starts = network.starts}, .charges = std::vector<float>(network.size(), 1)};
    level.springs.items.reserve(network.items.size());
    for (std::uint32_t node = 0; node < network.size(); ++node)
        for (const Link& link : network[node])
            level.springs.items.push_back({link.node, strengthOf(network, node, link)});
    return level;
}

/// The accepted neighbour with the strongest spring for its charge, which keeps merged nodes equal in size.
template <class Accept>
std::uint32_t closestNeighbour(const Level& level, std::uint32_t node, const Accept& accept) {
    std::uint32_t closest = none;
    float best = 0;
    for (const Spring& spring : level.springs[node]) {
        if (!accept(spring.node)) continue;
        const float closeness = spring.strength / level.charges[spring.node];
        if (closeness <= best) continue;
        best = closeness;
        closest = spring.node;
    }
    return closest;
}

/// Names, for each node, one node of the group that it merges into.
std::vector<std::uint32_t> chooseLeaders(const Level& level, Random& random, const Pulse& pulse) {
    std::vector<std::uint32_t> leaders(level.size(), none);
    const auto isFree = [&](std::uint32_t node) { return leaders[node] == none; };
    // Nodes with few neighbours choose first, while they still have a choice.
    constexpr std::uint32_t degreeClasses = 8;
    const auto shuffled = shuffledOrder(level.size(), random);
    const auto order =
        sortIntoRows<std::uint32_t>(degreeClasses + 1, [&](const auto& put) {
            for (const std::uint32_t node : shuffled)
                put(std::min(static_cast<std::uint32_t>(level.springs[node].size()), degreeClasses), node);
        }).items;
    for (const std::uint32_t node : order) {
        pulse.beatAt(node);
        if (!isFree(node)) continue;
        const std::uint32_t partner = closestNeighbour(level, node, isFree);
        if (partner != none) leaders[node] = leaders[partner] = node;
    }

    std::vector<std::uint32_t> waitingAt(level.size(), none);
    for (std::uint32_t node = 0; node < level.size(); ++node) {
        pulse.beatAt(node);
        if (!isFree(node)) continue;
        const std::uint32_t hub = closestNeighbour(level, node, [](std::uint32_t) { return true; });
        if (hub == none) {
            leaders[node] = node;
        } else if (waitingAt[hub] == none) {
            leaders[node] = leaders[hub];  // Unless a sibling comes.
            waitingAt[hub] = node;
        } else {
            leaders[node] = leaders[std::exchange(waitingAt[hub], none)] = node;
        }
    }
    return leaders;
}

/// Numbers the groups in the order of their first members, and returns how many there are.
std::uint32_t numberGroups(std::vector<std::uint32_t>& leaders) {
    std::vector<std::uint32_t> numbers(leaders.size(), none);
    std::uint32_t count = 0;
    for (std::uint32_t& leader : leaders) {
        if (numbers[leader] == none) numbers[leader] = count++;
        leader = numbers[leader];
    }
    return count;
}

}  // namespace

Level merged(const Level& fine, std::uint32_t groupCount, const Pulse& pulse) {
    const auto groups = sortIntoRows<std::uint32_t>(groupCount, [&](const auto& put) {
        for (std::uint32_t node = 0; node < fine.size(); ++node) put(fine.parents[node], node);
    });
    Level coarse{.charges = std::vector<float>(groupCount)};
    std::vector<Spring>& springs = coarse.springs.items;
    springs.reserve(fine.springs.items.size());
    std::vector<std::uint32_t> lastPlace(groupCount, none);
    const auto add = [&](std::uint32_t other, float strength) {
        if (lastPlace[other] == none || lastPlace[other] < coarse.springs.starts.back()) {
            lastPlace[other] = static_cast<std::uint32_t>(springs.size());
            springs.push_back({other, 0});
        }
        springs[lastPlace[other]].strength += strength;
    };
    for (std::uint32_t group = 0; group < groupCount; ++group) {
        pulse.beatAt(group);
        for (const std::uint32_t node : groups[group]) {
            coarse.charges[group] += fine.charges[node];
            for (const Spring& spring : fine.springs[node])
                if (fine.parents[spring.node] != group) add(fine.parents[spring.node], spring.strength);
        }
        coarse.springs.endRow();
    }
    return coarse;
}

std::vector<Level> coarsen(const Network& network, const Setting& setting) {
    constexpr std::uint32_t fewestNodes = 4;
    Random random(setting.seed);
    std::vector<Level> levels;
    levels.push_back(finestLevel(network));
    while (true) {
        Level& fine = levels.back();
        fine.parents = chooseLeaders(fine, random, setting.pulse);
        const std::uint32_t groupCount = numberGroups(fine.parents);
        if (groupCount < fewestNodes || groupCount == fine.size()) return levels;
        levels.push_back(merged(fine, groupCount, setting.pulse));
    }
}

}  // namespace orrery::force
