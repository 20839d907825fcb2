#pragma once

#include <span>

#include "layouts3d/trees/circle_packing.hpp"

namespace orrery {

/// Sets circles on one ring in their given order, so that none overlap, and returns the radius about the
/// origin that holds them all. The ring is centred on the origin unless that radius would then exceed
/// `limit`; if it would, the ring is moved away from its largest circle. At least one circle.
double arrangeOnOneRing(std::span<Circle> circles, double limit);

}  // namespace orrery
