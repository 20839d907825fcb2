#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's rows for the planar layouts.
std::vector<LayoutInfo> planarRows();

}  // namespace orrery
