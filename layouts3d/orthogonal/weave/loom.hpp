#pragma once

#include <span>
#include <vector>

#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"
#include "layouts3d/orthogonal/routing/line_router.hpp"

namespace orrery {

/// A drawing in a box of fixed size, in which nothing overlaps but some edges may be loose: without a route.
/// Changes are tentative until keep(), and undo() takes them back.
class Loom {
public:
    static constexpr int bendPrice = 100;
    /// More than any move could save.
    static constexpr int prohibitiveFine = 1 << 29;

    /// Routes the edges that find a way easily, and leaves the others loose.
    Loom(const Graph& graph, const Adjacency& adjacency, GridPoint sides, NodeVector<GridBox> nodes,
         int stepPrice);
    Loom(const Loom&) = delete;
    Loom& operator=(const Loom&) = delete;

    const Graph& graph() const { return graph_; }
    std::span<const Neighbour> neighbours(NodeId node) const { return adjacency_[node]; }
    const Occupancy& grid() const { return grid_; }
    const GridDrawing& drawing() const { return drawing_; }
    const GridBox& box(NodeId node) const { return drawing_.nodes[node]; }
    bool isLoose(EdgeId edge) const { return drawing_.routes[edge].empty(); }

    std::vector<EdgeId> looseEdges() const;

    /// That of its route, or for a loose edge the least price and a fine.
    int price(EdgeId edge) const { return prices_[edge]; }
    /// What an edge between two boxes would cost if nothing were in its way.
    int leastPrice(const GridBox& a, const GridBox& b) const {
        const GridPoint apart = gaps(a, b);
        return bendPrice * fewestBends(apart) + rates_.step * (apart.x + apart.y + apart.z);
    }
    int leastPrice(EdgeId edge) const {
        return leastPrice(box(graph_.edges[edge].source), box(graph_.edges[edge].target));
    }

    /// Makes being loose dearer for all edges, and more so for those that are loose now.
    void raiseFines(int all, int loose);

    /// Grid points looked at or written so far.
    std::uint64_t work() const { return work_ + router_.work(); }
    void addWork(std::uint64_t work) { work_ += work; }

    /// Takes an edge off the grid, to be laid again. Lifting it twice is harmless.
    void lift(EdgeId edge);
    /// Lifts a node with its edges. It must be put down again before anything is routed.
    void lift(NodeId node);
    /// Lifts the edges in the way. No node may be there.
    void putDown(NodeId node, const GridBox& box);
    /// Lifts the edges in the way of a lifted edge's new route, which must avoid nodes and itself.
    void force(EdgeId edge, const Route& route);
    /// Routes the edges still lifted. Gives up once the changes are sure to cost more than `tolerance`.
    bool routeLifted(int tolerance);

    std::size_t liftedCount() const { return liftedCount_; }
    void keep();
    void undo();

private:
    /// The points that a loose edge holds outside its two ends, so that it is never walled in. A missing one
    /// is zero, which is a cell of the wall.
    using Stubs = std::array<Occupancy::Cell, 2>;

    struct Lifted {
        EdgeId edge{};
        int oldPrice = 0;
        int leastPrice = 0;
        Route oldRoute;
        Stubs oldStubs{};
    };

    void mark(EdgeId edge, Owner owner);
    Occupancy::Cell claimStub(EdgeId edge, NodeId end);
    int loosePrice(EdgeId edge) const;
    std::span<Lifted> lifted() { return {lifted_.data(), liftedCount_}; }

    const Graph& graph_;
    const Adjacency& adjacency_;
    RoutePrices rates_;
    Occupancy grid_;
    LineRouter router_;
    GridDrawing drawing_;
    EdgeVector<int> prices_;
    EdgeVector<Stubs> stubs_;
    EdgeVector<int> fines_;
    std::uint64_t work_ = 0;

    std::vector<Lifted> lifted_;  ///< Entries past the count are kept for their memory.
    std::size_t liftedCount_ = 0;
    EdgeVector<std::uint8_t> isLifted_;
    std::vector<Terminal> moved_;  ///< Where the lifted nodes were.
};

}  // namespace orrery
