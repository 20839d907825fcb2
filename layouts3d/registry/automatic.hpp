#pragma once

#include "layouts3d/drawing/options.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// The layout that suits a graph's shape, with the options that it should differ in. Linear.
LayoutChoice automaticChoice(const Graph& graph);

}  // namespace orrery
