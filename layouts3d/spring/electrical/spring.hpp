#pragma once

#include "layouts3d/spring/common/solver.hpp"

namespace orrery::force {

/// The multilevel spring-electrical layout (Walshaw 2003; Hu 2005): edges pull with the square of their
/// length, and all nodes repel by the inverse square of their distance.
std::unique_ptr<Solver> startSpring(const Network& network, const Setting& setting);

}  // namespace orrery::force
