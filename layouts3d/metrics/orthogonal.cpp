#include "layouts3d/metrics/orthogonal.hpp"

#include "layouts3d/orthogonal/overlaps.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {

void EdgeTally::add(std::uint64_t value) {
    ofEdge.push_back(value);
    ++count;
    total += value;
    most = std::max(most, value);
}

double EdgeTally::mean() const {
    return count == 0 ? 0 : static_cast<double>(total) / count;
}

std::optional<OrthogonalMetrics> measureOrthogonal(const Graph& graph, const Drawing& drawing) {
    const auto converted = toGridDrawing(graph, drawing);
    const auto* grid = std::get_if<GridDrawing>(&converted);
    if (!grid) return std::nullopt;
    if (grid->nodes.empty()) return OrthogonalMetrics();

    const GridBox bounds = grid->bounds();
    OrthogonalMetrics metrics{.low = bounds.low, .sides = sidesOf(bounds), .volume = volumeOf(bounds)};
    for (const Route& route : grid->routes) {
        metrics.bends.add(route.size() - 2);
        metrics.lengths.add(lengthOf(route));
    }
    return metrics;
}

std::optional<OrthogonalFault> findOrthogonalFault(const Graph& graph, const Drawing& drawing) {
    const auto converted = toGridDrawing(graph, drawing);
    if (const auto* fault = std::get_if<OrthogonalFault>(&converted)) return *fault;
    const LayoutInfo* layout = findLayout(drawing.layout.name);
    return findOverlap(graph, std::get<GridDrawing>(converted),
                       layout && layout->dimensions == 2 ? EdgeCrossings::InThePlane : EdgeCrossings::Never);
}

}  // namespace orrery
