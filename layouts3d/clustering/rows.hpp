#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's rows for the clustered layouts.
std::vector<LayoutInfo> clusteringRows();

}  // namespace orrery
