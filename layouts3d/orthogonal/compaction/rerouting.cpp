#include "layouts3d/orthogonal/compaction/rerouting.hpp"

#include "layouts3d/orthogonal/routing/line_router.hpp"

namespace orrery {
namespace {

constexpr int mostPasses = 4;
constexpr std::uint64_t workAReroute = 100'000;

}  // namespace

void rerouteEdges(const Graph& graph, GridDrawing& grid, Progress& progress) {
    const GridPoint sides = sidesOf(grid.bounds());
    Occupancy occupancy(sides);
    for (const NodeId node : graph.nodes()) occupancy.fill(grid.nodes[node], Owner(node));
    for (const EdgeId edge : graph.edges.ids()) occupancy.fill(grid.routes[edge], Owner(edge));

    // A bend is dearer than any route that the search considers is long.
    const int reach = sides.x + sides.y + sides.z;
    const RoutePrices prices{.bend = 2 * reach + 8, .step = 1};
    LineRouter router(occupancy, prices);
    bool improved = true;
    for (int pass = 0; pass < mostPasses && improved; ++pass) {
        improved = false;
        for (const EdgeId edge : graph.edges.ids()) {
            progress.report("Rerouting", indexOf(edge), graph.edgeCount());
            const auto [source, target] = graph.edges[edge];
            Route& route = grid.routes[edge];
            const bool winding = route.size() - 2 > LineRouter::mostBends;
            const RouteLimits limits{
                .price = winding ? std::numeric_limits<int>::max() : prices.of(route) - 1,
                .bends = winding ? LineRouter::mostBends : static_cast<int>(route.size()) - 2,
                .detour = reach,
                .work = workAReroute};
            occupancy.fill(route, nobody);
            if (router.find({source, grid.nodes[source]}, {target, grid.nodes[target]}, limits, route))
                improved = true;
            occupancy.fill(route, Owner(edge));
        }
    }
}

}  // namespace orrery
