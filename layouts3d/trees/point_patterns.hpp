#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/trees/convex_polygon.hpp"

// Evenly spaced points in a convex polygon.
namespace orrery {

struct PointPattern {
    std::vector<glm::dvec2> points;
    double room = 0;  ///< Circles of this radius around the points meet neither each other nor a side.
};

/// The points of a hexagonal lattice that is as coarse as will fit, in rows along the longest side. The one
/// nearest to the middle comes first.
void fillWithLattice(convex::Corners polygon, std::uint32_t count, PointPattern& pattern);

/// Points along an Archimedean spiral from the middle outward, which ends on the side of `end`.
void fillWithSpiral(convex::Corners polygon, std::uint32_t count, glm::dvec2 end, PointPattern& pattern);

}  // namespace orrery
