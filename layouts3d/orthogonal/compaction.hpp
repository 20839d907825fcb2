#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// How far to compact. Every level removes the planes that hold no node or bend, and none adds to the volume
/// or to the bends of any edge.
enum class Compaction : std::uint8_t {
    Off,     ///< Nothing more.
    Volume,  ///< Slides everything together along each axis in turn. Edges keep their shapes.
    Bends,   ///< Reroutes edges with fewer bends, or as many and shorter. Nodes keep their order.
    Full,    ///< Both, in turns, until neither helps.
};

/// The limits of every level but Off.
inline constexpr std::uint64_t mostCompactedLength = 50'000'000;  ///< Of all edges, plus the nodes' volume.
inline constexpr std::uint64_t mostReroutedVolume = 32'000'000;   ///< Past it, Full only slides.

/// A valid orthogonal drawing, compacted, with its bounding box starting at the origin. Radii, the sizes of
/// boxes and `layout` are kept. Throws Error if the drawing is not valid or is past the limits, and
/// Cancelled.
Drawing compacted(const Graph& graph, const Drawing& drawing, Compaction level, Progress& progress);

/// The same in place, for a drawing known to be valid.
void compactGrid(const Graph& graph, GridDrawing& grid, Compaction level, Progress& progress);

}  // namespace orrery
