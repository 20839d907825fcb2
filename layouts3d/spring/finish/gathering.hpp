#pragma once

#include <span>
#include <vector>

#include "layouts3d/spring/finish/figure.hpp"

namespace orrery::force {

/// The space that a figure takes: what lies both in a box and in a ball about the box's centre.
struct Bulk {
    glm::dvec3 centre{};
    glm::dvec3 half{};  ///< Of the box's sides.
    double radius = 0;
};

/// With half the gap that is to be left between figures.
Bulk bulkOf(const Figure& figure);

/// Where to put the centres so that no two bulks meet: the first in the middle and the others round it, in a
/// belt as thin in z as their volume allows, so that they hide little of it. They should come largest first.
std::vector<glm::dvec3> gatherBulks(std::span<const Bulk> bulks, int dimensions);

}  // namespace orrery::force
