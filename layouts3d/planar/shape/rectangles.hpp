#pragma once

#include "layouts3d/planar/shape/grid_lines.hpp"

namespace orrery::planar {

/// The first valid coordinates of a shape: its faces are cut into rectangles (Tamassia 1987), and every line
/// lies as low as the rectangles allow. Linear time.
LineCoordinates cutIntoRectangles(const Shape& shape, const GridLines& lines);

}  // namespace orrery::planar
