#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's rows for the force layouts.
std::vector<LayoutInfo> springRows();

}  // namespace orrery
