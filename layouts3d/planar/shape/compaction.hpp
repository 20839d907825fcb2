#pragma once

#include "layouts3d/planar/shape/grid_lines.hpp"

namespace orrery::planar {

enum class Compactor : std::uint8_t {
    Flow,         ///< The least total length along an axis.
    LongestPath,  ///< Everything as low as it can be.
};

/// One-dimensional compaction (Kaufmann and Wagner 2001, section 6.6.2), along x and y in turn until neither
/// gains: lines that see each other keep their order, and the rest is free.
void compact(const Shape& shape, const GridLines& lines, Compactor compactor, LineCoordinates& coordinates,
             Progress& progress);

/// What compaction tries to lower: the lengths of the edges and walls, the areas of boxes, and the width and
/// height.
std::int64_t sprawlOf(const Shape& shape, const GridLines& lines, const LineCoordinates& coordinates);

}  // namespace orrery::planar
