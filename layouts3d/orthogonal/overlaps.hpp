#pragma once

#include <optional>

#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// In a flat drawing two edges may run straight through one another.
enum class EdgeCrossings : std::uint8_t { Never, InThePlane };

/// A grid point or step that two nodes or edges share, other than an edge's own end. O(k log k) for k corners
/// and lines of boxes, however long the edges are. Throws Error if the boxes hold over 4 million lines.
std::optional<OrthogonalFault> findOverlap(const Graph& graph, const GridDrawing& grid,
                                           EdgeCrossings crossings = EdgeCrossings::Never);

}  // namespace orrery
