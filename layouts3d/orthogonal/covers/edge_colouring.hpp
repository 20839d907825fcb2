#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/core/progress.hpp"

namespace orrery {

/// An edge of a bipartite multigraph whose two sides are numbered separately.
struct BipartiteEdge {
    std::uint32_t left;
    std::uint32_t right;
};

/// A colour for each edge, different at every vertex and less than the greatest degree (König 1916). Both
/// sides have `sideSize` vertices.
std::vector<std::uint32_t> colourEdges(std::span<const BipartiteEdge> edges, std::uint32_t sideSize,
                                       Progress& progress);

}  // namespace orrery
