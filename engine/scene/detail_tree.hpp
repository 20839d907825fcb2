#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::engine {

/// A drawing sorted so that a frame can stop at any level of detail and still show the whole shape. Each cell
/// keeps the weightiest nodes in its region and leaves the rest to its two halves, as in layered point clouds
/// (Gobbetti and Marton 2004).
class DetailTree {
public:
    static constexpr std::uint32_t nodesACell = 48;

    struct Box {
        glm::dvec3 low;
        glm::dvec3 high;
    };

    /// Cells are numbered depth first from 0, so 0 also stands for "no half".
    struct Cell {
        Box nodes;  ///< Around the nodes of the whole region.
        Box reach;  ///< Around their edges too.
        /// The size that decides when the cell is drawn. Its parent's counts too, or a small, far cluster
        /// that no cell above has sampled would be left for last.
        double span = 0;
        std::uint32_t firstNode = 0;
        std::uint32_t nodeCount = 0;
        std::uint32_t regionCount = 0;  ///< Its own nodes and all that its halves hold.
        std::uint32_t regionEdges = 0;  ///< The same for edges.
        std::uint32_t level = 0;
        std::uint32_t lowerHalf = 0;
        std::uint32_t upperHalf = 0;
    };

    DetailTree() = default;
    /// Nodes of radius 0 are left out. O(n log n).
    DetailTree(const Graph& graph, const Drawing& drawing, const NodeVector<std::uint32_t>& weight,
               std::span<const EdgeId> edges, const NodeVector<NodeId>& standIn, Progress& progress);

    std::span<const Cell> cells() const { return cells_; }
    std::span<const NodeId> nodes() const { return nodes_; }
    std::span<const EdgeId> edges() const { return edges_; }
    std::span<const NodeId> nodesOf(std::uint32_t cell) const {
        return std::span(nodes_).subspan(cells_[cell].firstNode, cells_[cell].nodeCount);
    }
    /// The edges whose later end is in the cell.
    std::span<const EdgeId> edgesOf(std::uint32_t cell) const {
        return {edges_.data() + edgeStarts_[cell], edges_.data() + edgeStarts_[cell + 1]};
    }
    /// About `count` nodes that outline the drawing: the weightiest, and the rest spread over space.
    std::vector<NodeId> outline(std::size_t count) const;
    /// The cells whose own nodes or edges may reach into the ball. Stops at `most`, the nearest first.
    std::vector<std::uint32_t> cellsNear(const glm::dvec3& centre, double radius, std::size_t most) const;

private:
    void assignEdges(const Graph& graph, std::span<const EdgeId> edges, const NodeVector<NodeId>& standIn);
    /// Gives a cell the boxes and the count of its own nodes and edges.
    void measure(std::uint32_t number, const Graph& graph, const Drawing& drawing);

    std::vector<Cell> cells_;
    std::vector<NodeId> nodes_;
    std::vector<EdgeId> edges_;
    std::vector<std::uint32_t> edgeStarts_;
};

}  // namespace orrery::engine
