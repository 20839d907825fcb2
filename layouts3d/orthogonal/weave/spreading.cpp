#include "layouts3d/orthogonal/weave/spreading.hpp"

#include "layouts3d/orthogonal/routing/occupancy.hpp"

namespace orrery {
namespace {

constexpr int triesWithPorts = 100;
constexpr int mostTries = 400;
/// The search for a place widens by one step after so many tries.
constexpr int triesAStep = 6;

/// The points outside a node's ports are held for it under the name of an edge.
constexpr Owner reserved = Owner(EdgeId{0});

std::vector<GridPoint> freePorts(const Occupancy& grid, const GridBox& box) {
    std::vector<GridPoint> outside;
    for (const Direction way : directions)
        forEachPoint(faceOf(box, way), [&](GridPoint port) {
            if (grid[port + way.step()] == nobody) outside.push_back(port + way.step());
        });
    return outside;
}

/// Tries random places for a box's low corner, ever further from `home`.
std::optional<GridBox> findPlace(const Occupancy& grid, const GridBox& home, std::uint32_t degree,
                                 Random& random) {
    const GridPoint sides = nodeSides(degree);
    const GridPoint last = grid.bounds().high - sides + 1;
    for (int tries = 0; tries < mostTries; ++tries) {
        const int reach = tries / triesAStep;
        const GridPoint low = randomPoint(around(home, reach, last), random);
        const GridBox box{low, low + sides - 1};
        const bool choosy = tries < triesWithPorts;
        bool free = true;
        forEachPoint(box, [&](GridPoint point) {
            free = free && (choosy ? grid[point] == nobody : !grid[point].isNode());
        });
        if (free && (!choosy || freePorts(grid, box).size() >= degree)) return box;
    }
    return std::nullopt;
}

}  // namespace

GridPoint nodeSides(std::uint32_t degree) {
    GridPoint sides(1);
    const auto ports = [&] { return 2U * (sides.x * sides.y + sides.y * sides.z + sides.z * sides.x); };
    if (degree <= ports()) return sides;
    for (int axis = 0; ports() < degree + degree / 4; axis = (axis + 1) % 3) ++sides[axis];
    return sides;
}

std::optional<NodeVector<GridBox>> spreadNodes(const Graph& graph, const Seating& seating, GridPoint sides,
                                               Random& random) {
    const auto degree = degrees(graph);
    std::vector<NodeId> largestFirst;
    for (const NodeId node : graph.nodes()) largestFirst.push_back(node);
    std::ranges::sort(largestFirst, {},
                      [&](NodeId node) { return std::pair(-std::int64_t{degree[node]}, node); });

    Occupancy grid(sides);
    NodeVector<GridBox> boxes(graph.nodeCount());
    for (const NodeId node : largestFirst) {
        const GridPoint places = sides - nodeSides(degree[node]) + 1;
        if (std::min({places.x, places.y, places.z}) < 1) return std::nullopt;
        const GridPoint slot = seating.slots[node];
        const GridPoint low = slot * places / seating.sides;
        const auto box = findPlace(grid, {low, highest(low, (slot + 1) * places / seating.sides - 1)},
                                   degree[node], random);
        if (!box) return std::nullopt;
        boxes[node] = *box;
        grid.fill(*box, Owner(node));
        const std::vector<GridPoint> ports = freePorts(grid, *box);
        const std::size_t held = std::min<std::size_t>(degree[node], ports.size());
        for (std::size_t i = 0; i < held; ++i) grid.fill(pointBox(ports[i * ports.size() / held]), reserved);
    }
    return boxes;
}

}  // namespace orrery
