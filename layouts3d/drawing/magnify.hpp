#pragma once

#include "layouts3d/drawing/drawing.hpp"

namespace orrery {

/// A flat drawing with its densest region enlarged (Ma 2001, section 4.5.2). The drawing is cut into ⌈√n⌉²
/// cells, and the columns and rows of the fullest block of them are stretched threefold. So left stays left
/// of right, upright edges stay upright, and a grid drawing stays on the grid.
Drawing withDensestMagnified(Drawing drawing);

}  // namespace orrery
