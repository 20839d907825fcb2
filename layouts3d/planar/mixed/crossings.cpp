#include "layouts3d/planar/mixed/crossings.hpp"

#include <algorithm>
#include <numeric>

#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/planar/plane_drawing.hpp"

namespace orrery::planar {
namespace {

Point stepTowards(Point from, Point to) {
    return (to - from) / std::gcd(to.x - from.x, to.y - from.y);
}

}  // namespace

void cutCornersAtCrossings(const Graph& graph, Drawing& drawing) {
    std::vector<std::pair<int, int>> bends;
    bends.reserve(drawing.bends.points.size());
    for (const Point bend : drawing.bends.points) bends.emplace_back(bend.x, bend.y);
    std::ranges::sort(bends);
    if (std::ranges::adjacent_find(bends) == bends.end()) return;

    Bends doubled;
    std::vector<Point> line;
    std::vector<glm::dvec3> corners;
    for (const EdgeId edge : graph.edges.ids()) {
        const auto route = edgeRoute(graph, drawing, edge);
        line.clear();
        for (std::size_t at = 0; at < route.size(); ++at) {
            const Point point = route[at];
            if (std::ranges::equal_range(bends, std::pair(point.x, point.y)).size() < 2) {
                extendPolyline(line, 2 * point);
                continue;
            }
            extendPolyline(line, 2 * point + stepTowards(point, route[at - 1]));
            extendPolyline(line, 2 * point + stepTowards(point, route[at + 1]));
        }
        corners.clear();
        for (const Point corner : std::span(line).subspan(1, line.size() - 2))
            corners.emplace_back(corner, 0);
        doubled.append(corners);
    }
    drawing.bends = std::move(doubled);
    for (glm::dvec3& position : drawing.positions) position *= 2;
    for (float& radius : drawing.radii) radius *= 2;
}

}  // namespace orrery::planar
