#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's rows for the tree layouts.
std::vector<LayoutInfo> treeRows();

}  // namespace orrery
