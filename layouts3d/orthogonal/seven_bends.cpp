// Each node has a cell of 3 × 5 points in the plane z = 0. The first cover uses its ports along x and the
// cell's outermost rows; the second uses +y and +z, and the third -y and -z.

#include "layouts3d/orthogonal/seven_bends.hpp"

#include "layouts3d/orthogonal/covers/cycle_covers.hpp"
#include "layouts3d/orthogonal/covers/edge_colouring.hpp"

namespace orrery {
namespace {

constexpr int cellWidth = 3;
constexpr int cellDepth = 5;

/// A square array of cells, numbered back and forth along its rows.
class Snake {
public:
    explicit Snake(std::uint32_t cells) {
        while (static_cast<std::uint32_t>(side_ * side_) < cells) ++side_;
    }

    std::uint32_t side() const { return side_; }

    GridPoint point(int cell) const {
        const int row = cell / side_;
        const int column = row % 2 == 0 ? cell % side_ : side_ - 1 - cell % side_;
        return {cellWidth * column, cellDepth * row, 0};
    }

    /// To the next cell, around the end of the row if need be.
    static Route stepRoute(GridPoint from, GridPoint to) {
        if (from.y == to.y) return {from, to};
        const int turn = from.x + flow(from);
        return {from, {turn, from.y, 0}, {turn, to.y, 0}, to};
    }

    /// From a cycle's last cell back to its first. Between rows it runs down the margin behind the first
    /// cell, outside the snake's turns, and reaches that margin on the side of its own row that no turn
    /// blocks.
    Route closingRoute(GridPoint last, GridPoint first) const {
        const int ahead = last.x + flow(last);
        const int behind = first.x - flow(first);
        const int outward = last.y + (flow(last) == flow(first) ? 2 : -2);
        const int homeward = last.y == first.y ? outward : first.y + 3;
        const int margin = flow(first) > 0 ? -2 : cellWidth * (side_ - 1) + 2;
        return {last,
                {ahead, last.y, 0},
                {ahead, outward, 0},
                {margin, outward, 0},
                {margin, homeward, 0},
                {behind, homeward, 0},
                {behind, first.y, 0},
                first};
    }

private:
    /// Which way along x the numbers rise in a point's row.
    static int flow(GridPoint point) { return point.y / cellDepth % 2 == 0 ? 1 : -1; }

    int side_ = 1;
};

/// Places the nodes cycle by cycle along the snake, and routes those cycles in the plane.
void layFirstCover(const Graph& graph, const CycleCover& cover, const Snake& snake, GridDrawing& grid) {
    NodeVector<bool> placed(graph.nodeCount());
    int cell = 0;
    for (const NodeId first : graph.nodes()) {
        for (NodeId node = first; !placed[node]; node = cover[node].head, ++cell) {
            const GridPoint here = snake.point(cell);
            placed[node] = true;
            grid.nodes[node] = pointBox(here);
            drawArc(graph, node, cover[node],
                    cover[node].head == first ? snake.closingRoute(here, grid.nodes[first].low)
                                              : Snake::stepRoute(here, snake.point(cell + 1)),
                    grid);
        }
    }
}

/// Routes a cover above the plane (side 1) or below it (side -1). An arc runs beside its tail's row on one
/// level and beside its head's column on the next, so arcs that share either need levels of their own.
void raiseCover(const Graph& graph, const CycleCover& cover, const Snake& snake, int side, GridDrawing& grid,
                Progress& progress) {
    std::vector<NodeId> tails;
    std::vector<BipartiteEdge> rowToColumn;
    for (const NodeId tail : graph.nodes()) {
        if (cover[tail].edge == noEdge) continue;
        tails.push_back(tail);
        rowToColumn.push_back({static_cast<std::uint32_t>(grid.nodes[tail].low.y / cellDepth),
                               static_cast<std::uint32_t>(grid.nodes[cover[tail].head].low.x / cellWidth)});
    }
    const std::vector<std::uint32_t> colours = colourEdges(rowToColumn, snake.side(), progress);

    for (std::size_t arc = 0; arc < tails.size(); ++arc) {
        const NodeId tail = tails[arc];
        const GridPoint from = grid.nodes[tail].low;
        const GridPoint to = grid.nodes[cover[tail].head].low;
        const int level = side * (2 * static_cast<int>(colours[arc]) + 1);
        const Route corners{from,
                            {from.x, from.y + side, 0},
                            {from.x, from.y + side, level},
                            {from.x, from.y + 2 * side, level},
                            {to.x + 1, from.y + 2 * side, level},
                            {to.x + 1, from.y + 2 * side, level + side},
                            {to.x + 1, to.y, level + side},
                            {to.x, to.y, level + side},
                            to};
        drawArc(graph, tail, cover[tail], corners, grid);
    }
}

}  // namespace

GridDrawing sevenBends(const Graph& graph, Progress& progress) {
    GridDrawing grid{NodeVector<GridBox>(graph.nodeCount()), EdgeVector<Route>(graph.edgeCount())};
    const auto covers = findCycleCovers(graph, progress);
    const Snake snake(graph.nodeCount());
    layFirstCover(graph, covers[0], snake, grid);
    raiseCover(graph, covers[1], snake, 1, grid, progress);
    raiseCover(graph, covers[2], snake, -1, grid, progress);
    return grid;
}

}  // namespace orrery
