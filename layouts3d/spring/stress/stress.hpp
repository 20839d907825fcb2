#pragma once

#include "layouts3d/spring/common/solver.hpp"

namespace orrery::force {

/// Matches drawn distances to those in the network, by stochastic gradient descent on stress (Zheng, Pawar
/// and Goodman 2019) from a pivot MDS start. The nodes must be numbered breadth first.
std::unique_ptr<Solver> startStress(const Network& network, const Setting& setting);

}  // namespace orrery::force
