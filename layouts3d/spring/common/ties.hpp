#pragma once

#include <vector>

#include "layouts3d/graph/graph.hpp"
#include "layouts3d/spring/common/network.hpp"

namespace orrery::force {

/// The graph's edges without its loops. If `weighted`, heavier ones are shorter, by at most a factor of three
/// either way. A missing weight counts as the median, and one that is not positive as the lightest.
std::vector<Tie> tiesOf(const Graph& graph, bool weighted);

}  // namespace orrery::force
