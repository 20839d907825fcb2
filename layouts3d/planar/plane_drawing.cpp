#include "layouts3d/planar/plane_drawing.hpp"

#include <glm/common.hpp>

namespace orrery::planar {

Drawing joinPieces(const Graph& graph, const Planarisation& planarised, const PlaneDrawing& drawn) {
    const PlaneGraph& plane = planarised.plane;
    const auto isOwn = [&](NodeId node) { return indexOf(node) < graph.nodeCount(); };
    Drawing drawing;
    drawing.radii.assign(graph.nodeCount(), gridRadius);
    for (const NodeId node : graph.nodes()) drawing.positions.emplace_back(drawn.places[node], 0);

    std::size_t mostBends = plane.nodeCount() - graph.nodeCount();
    for (const auto& bends : drawn.bends) mostBends += bends.size();
    drawing.bends.points.reserve(mostBends);
    std::vector<Point> line;
    std::vector<glm::dvec3> corners;
    for (const EdgeId first : planarised.firstPiece) {
        Dart dart = forward(first);
        line = {drawn.places[plane.origin(dart)]};
        for (;; dart = plane.straightOn(dart)) {
            if (!drawn.bends.empty())
                for (const Point bend : drawn.bends[edgeOf(dart)]) extendPolyline(line, bend);
            extendPolyline(line, drawn.places[plane.head(dart)]);
            if (isOwn(plane.head(dart)) || plane.degree(plane.head(dart)) == 3) break;
        }
        if (isOwn(plane.head(dart))) line.pop_back();
        corners.clear();
        for (const Point point : std::span(line).subspan(isOwn(plane.origin(forward(first))) ? 1 : 0))
            corners.emplace_back(point, 0);
        drawing.bends.append(corners);
    }
    if (drawing.bends.points.empty()) drawing.bends = {};
    return drawing;
}

Point moveToOrigin(PlaneDrawing& drawn) {
    const auto forEachPoint = [&](const auto& visit) {
        for (Point& place : drawn.places) visit(place);
        for (auto& bends : drawn.bends)
            for (Point& bend : bends) visit(bend);
    };
    Point low = drawn.places.front();
    Point high = low;
    forEachPoint([&](Point point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    });
    forEachPoint([&](Point& point) { point -= low; });
    return high - low;
}

}  // namespace orrery::planar
