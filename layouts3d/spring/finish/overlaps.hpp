#pragma once

#include "layouts3d/spring/finish/figure.hpp"

namespace orrery::force {

/// Leaves no two spheres overlapping: pushes them apart, and shrinks those that are hemmed in.
void separateSpheres(Figure& figure, const Setting& setting);

/// The same without shrinking: where pushing does not suffice, the whole figure spreads.
void separateRigidSpheres(Figure& figure, const Setting& setting);

}  // namespace orrery::force
