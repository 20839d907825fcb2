#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's rows for the layered layouts.
std::vector<LayoutInfo> layeredRows();

}  // namespace orrery
