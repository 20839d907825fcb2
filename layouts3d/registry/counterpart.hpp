#pragma once

#include "layouts3d/drawing/options.hpp"

namespace orrery {

/// The flat layout that goes with one in space, or the other way round, with the seed and the options that
/// both have. `flat` is what the drawing is now; it may come from a layout that is not in the registry.
LayoutChoice counterpartOf(const LayoutChoice& choice, bool flat);

}  // namespace orrery
