#pragma once

#include <cstdint>
#include <optional>

#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// A whole number for every edge, and their summary.
struct EdgeTally {
    EdgeVector<std::uint64_t> ofEdge;
    std::uint32_t count = 0;
    std::uint64_t total = 0;
    std::uint64_t most = 0;

    void add(std::uint64_t value);
    /// Zero if there are no edges.
    double mean() const;
};

struct OrthogonalMetrics {
    glm::ivec3 low{};          ///< The bounding box's corner.
    glm::ivec3 sides{};        ///< In grid points, so the opposite corner is low + sides - 1.
    std::uint64_t volume = 0;  ///< Grid points in the bounding box; zero for an empty graph.
    EdgeTally bends;
    EdgeTally lengths;
};

/// Empty unless all nodes and bends are on the grid and all edges run along it from node to node; gives up
/// at the first that does not. Overlaps are not looked for. Linear in the number of corners.
std::optional<OrthogonalMetrics> measureOrthogonal(const Graph& graph, const Drawing& drawing);

/// What keeps a drawing from being a valid orthogonal one, in which nodes and edges share no grid point but
/// the edges' own ends, and crossings if a flat layout made it. O(k log k) for k corners.
std::optional<OrthogonalFault> findOrthogonalFault(const Graph& graph, const Drawing& drawing);

}  // namespace orrery
