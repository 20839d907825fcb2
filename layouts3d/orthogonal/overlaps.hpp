#pragma once

#include <optional>

#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// A grid point or step that two nodes or edges share, other than an edge's own end. O(k log k) for k corners
/// and lines of boxes, however long the edges are. Throws Error if the boxes hold over 4 million lines.
std::optional<OrthogonalFault> findOverlap(const Graph& graph, const GridDrawing& grid);

}  // namespace orrery
