#pragma once

#include <span>
#include <vector>

#include "layouts3d/spring/finish/gathering.hpp"

namespace orrery::force {

/// By the number of its nodes, and of those of the largest.
constexpr bool isSmallComponent(std::size_t nodes, std::size_t largest) {
    return nodes < 10 || 100 * nodes < largest;
}

/// Where to put the centres of the figures' bulks so that no two spheres meet: the large ones
/// in the middle, side by side, and all small ones in one round group at their lower right. There is a
/// figure for each bulk, and they come largest first.
std::vector<glm::dvec3> gatherAside(std::span<const Bulk> bulks, std::span<const Figure* const> figures,
                                    int dimensions);

}  // namespace orrery::force
