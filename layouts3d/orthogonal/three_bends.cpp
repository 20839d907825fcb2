#include "layouts3d/orthogonal/three_bends.hpp"

#include "layouts3d/orthogonal/covers/cycle_covers.hpp"

namespace orrery {
namespace {

int placeOnDiagonal(NodeId node) {
    return 3 * static_cast<int>(indexOf(node));
}

/// The route from a to b for the cover that owns each node's +x port, meant for a higher neighbour, and its
/// -z port, meant for a lower one. Where the cycle turns back at b, on to c, both its neighbours want the
/// same port, so the arriving arc passes b by one step and takes the other.
Route firstCoverRoute(int a, int b, int c) {
    if (a == b) return {{a, a, a}, {a + 1, a, a}, {a + 1, a, a - 1}, {a, a, a - 1}, {a, a, a}};
    if (a < b && b < c) return {{a, a, a}, {b, a, a}, {b, b, a}, {b, b, b}};
    if (a > b && b > c) return {{a, a, a}, {a, a, b}, {a, b, b}, {b, b, b}};
    if (a < b) return {{a, a, a}, {b + 1, a, a}, {b + 1, b, a}, {b + 1, b, b}, {b, b, b}};
    return {{a, a, a}, {a, a, b - 1}, {a, b, b - 1}, {b, b, b - 1}, {b, b, b}};
}

/// The other two covers are the first one turned about the diagonal.
GridPoint turned(GridPoint point, int turns) {
    return {point[(3 - turns) % 3], point[(4 - turns) % 3], point[(5 - turns) % 3]};
}

}  // namespace

GridDrawing threeBends(const Graph& graph, Progress& progress) {
    GridDrawing grid{.routes = EdgeVector<Route>(graph.edgeCount())};
    for (const NodeId node : graph.nodes()) grid.nodes.push_back(pointBox(GridPoint(placeOnDiagonal(node))));

    const auto covers = findCycleCovers(graph, progress);
    for (const int turns : axes) {
        const CycleCover& cover = covers[turns];
        for (const NodeId tail : graph.nodes()) {
            const NodeId head = cover[tail].head;
            Route corners = firstCoverRoute(placeOnDiagonal(tail), placeOnDiagonal(head),
                                            placeOnDiagonal(cover[head].head));
            for (GridPoint& corner : corners) corner = turned(corner, turns);
            drawArc(graph, tail, cover[tail], corners, grid);
        }
    }
    return grid;
}

}  // namespace orrery
