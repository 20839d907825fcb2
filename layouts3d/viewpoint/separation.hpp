#pragma once

#include "layouts3d/viewpoint/specimen.hpp"

// The two measures of Eades, Houle and Webber, "Finding the best viewpoints for three-dimensional graph
// drawings" (1997). `seen` comes from Specimen::seenAlong(). Each may stop at any value that is below
// `floor`.

namespace orrery {

/// The degrees by which the drawing can be turned before a node lies on another node or on an edge.
double rotationalSeparation(const Specimen& seen, double floor = 0);

/// The least distance in the picture from a node to another node or to an edge, in radii of the drawing.
double observedSeparation(const Specimen& seen, double floor = 0);

}  // namespace orrery
