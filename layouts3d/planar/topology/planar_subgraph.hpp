#pragma once

#include <span>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::planar {

struct PlanarSubgraph {
    std::vector<EdgeId> kept;
    std::vector<EdgeId> leftOut;
    std::uint64_t work = 0;  ///< Edges looked at by planarity tests.
};

/// The maximal planar subgraph that takes each edge of `order` if it can. Throws TooTangled.
PlanarSubgraph maximalPlanarSubgraph(std::uint32_t nodes, const EdgeVector<Edge>& edges,
                                     std::span<const EdgeId> order, Progress& progress);

/// The edges in breadth-first order, but those on shorter cycles first. In a mesh with some long-range edges,
/// it is then those that are left out.
std::vector<EdgeId> shortCyclesFirst(std::uint32_t nodes, const EdgeVector<Edge>& edges);

}  // namespace orrery::planar
