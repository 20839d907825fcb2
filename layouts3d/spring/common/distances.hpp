#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/spring/common/network.hpp"

namespace orrery::force {

/// Shortest paths in a connected network: breadth first if all links are equally long, else Dijkstra's.
class PathFinder {
public:
    explicit PathFinder(const Network& network);

    /// Fills in every node's distance from `source`, and returns the nodes, nearest first.
    std::vector<std::uint32_t> measure(std::uint32_t source, std::span<float> distances) const;

private:
    const Network& network_;
    bool uniform_;
};

}  // namespace orrery::force
