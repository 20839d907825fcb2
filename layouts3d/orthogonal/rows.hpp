#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's rows for the orthogonal layouts, the one to recommend first.
std::vector<LayoutInfo> orthogonalRows();

}  // namespace orrery
