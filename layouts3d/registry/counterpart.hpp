#pragma once

#include "layouts3d/drawing/options.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// The flat layout that goes with one in space, or the other way round, with the seed and the options that
/// both have. `flat` is what the drawing is now; it may come from a layout that is not in the registry.
LayoutChoice counterpartOf(const LayoutChoice& choice, bool flat);

/// The same for this graph. The flat counterpart of a forest with branch lengths is the layout that shows
/// them.
LayoutChoice counterpartOf(const LayoutChoice& choice, bool flat, const Graph& graph);

}  // namespace orrery
