#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/planar/job.hpp"

namespace orrery::planar {

/// Straight lines on the (2n - 4) x (n - 2) grid: the shift method of de Fraysseix, Pach and Pollack 1990, in
/// linear time after Chrobak and Payne 1995. With `spread`, the nodes then even out within that grid.
Drawing planarGrid(const Job& job, bool spread);

}  // namespace orrery::planar
