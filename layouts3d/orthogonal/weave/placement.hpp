#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// Nodes in the slots of a lattice with few to spare, before there is room for edges.
struct Seating {
    GridPoint sides{};
    NodeVector<GridPoint> slots;
    std::uint64_t totalLength = 0;  ///< Of the edges, in slots along the axes.
};

/// Anneals the edges' total length by swapping nearby slots, with the range limit of Betz and Rose (1997).
Seating seatNodes(const Graph& graph, std::uint64_t moves, Random& random, Progress& progress);

}  // namespace orrery
