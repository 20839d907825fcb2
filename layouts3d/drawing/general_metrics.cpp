#include "layouts3d/drawing/general_metrics.hpp"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "layouts3d/drawing/edge_route.hpp"

namespace orrery {

double edgeLength(const Graph& graph, const Drawing& drawing, EdgeId edge) {
    const auto route = edgeRoute(graph, drawing, edge);
    double length = 0;
    for (std::size_t i = 1; i < route.size(); ++i) length += glm::distance(route[i - 1], route[i]);
    return length;
}

GeneralMetrics measureGeneral(const Graph& graph, const Drawing& drawing) {
    GeneralMetrics metrics;
    if (drawing.positions.empty()) return metrics;

    glm::dvec3 low = drawing.positions.front();
    glm::dvec3 high = low;
    for (const glm::dvec3 position : drawing.positions) {
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    metrics.extent = high - low;
    metrics.extentInSmallestRadii =
        std::max({metrics.extent.x, metrics.extent.y, metrics.extent.z}) / std::ranges::min(drawing.radii);

    double squares = 0;
    for (const EdgeId edge : graph.edges.ids()) {
        const double length = edgeLength(graph, drawing, edge);
        squares += length * length;
        metrics.totalEdgeLength += length;
        metrics.maxEdgeLength = std::max(metrics.maxEdgeLength, length);
    }
    metrics.meanEdgeLength = metrics.totalEdgeLength / std::max(graph.edgeCount(), 1U);
    metrics.edgeLengthDeviation = std::sqrt(std::max(
        squares / std::max(graph.edgeCount(), 1U) - metrics.meanEdgeLength * metrics.meanEdgeLength, 0.0));
    return metrics;
}

}  // namespace orrery
