#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's rows for the circular layouts.
std::vector<LayoutInfo> circularRows();

}  // namespace orrery
