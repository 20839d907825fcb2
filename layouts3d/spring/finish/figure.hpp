#pragma once

#include <vector>

#include "layouts3d/spring/common/solver.hpp"

namespace orrery::force {

/// The radius of a node of average degree, in the drawing's units.
inline constexpr float typicalRadius = 0.5F;
/// The median edge of a sparse graph, unless the nodes need more room.
inline constexpr float typicalEdge = 3.25F;

/// One connected part of a drawing.
struct Figure {
    Points points;
    std::vector<float> radii;
};

/// Gives a layout's points their radii, and scales them about their centroid to the drawing's units.
Figure sizedFigure(const Network& network, Points points, float meanDegree, const Setting& setting);

/// Enlarges a figure about the origin, if need be, until its spheres have room as seen along z too.
void spreadForFrontView(Figure& figure, const Setting& setting);

}  // namespace orrery::force
