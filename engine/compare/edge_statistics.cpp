#include "engine/compare/edge_statistics.hpp"

#include <algorithm>
#include <cmath>

#include "engine/compare/axis.hpp"
#include "layouts3d/drawing/general_metrics.hpp"

namespace orrery::engine {

void SortedEdges::sort() {
    std::ranges::sort(entries_);
}

std::span<const SortedEdges::Entry> SortedEdges::between(double low, double high) const {
    return {std::ranges::lower_bound(entries_, low, {}, &Entry::first),
            std::ranges::lower_bound(entries_, high, {}, &Entry::first)};
}

std::vector<EdgeId> SortedEdges::edges(double low, double high) const {
    std::vector<EdgeId> found;
    std::ranges::transform(between(low, high), std::back_inserter(found), &Entry::second);
    return found;
}

EdgeStatistics measureEdges(const Scene& scene) {
    const Drawing& drawing = *scene.visible->drawing;
    const auto& grid = scene.laidOut->metrics;
    EdgeStatistics statistics;
    for (const EdgeId edge : edgesOnShow(*scene.laidOut, *scene.visible)) {
        statistics.bends.add(
            static_cast<double>(grid ? grid->bends.ofEdge[edge] : scene.visible->placed->bends[edge].size()),
            edge);
        statistics.lengths.add(edgeLength(scene.graph(), drawing, edge), edge);
    }
    statistics.bends.sort();
    statistics.lengths.sort();
    return statistics;
}

std::vector<double> barBounds(double most, bool whole, std::size_t mostBars) {
    const auto bars = static_cast<double>(mostBars);
    std::vector<double> bounds{0};
    if (most > (whole ? 1.5 : 3) * bars) {
        bounds.push_back(std::max(std::exp2(std::ceil(std::log2(most)) + 2 - bars), whole ? 1.0 : 2.0));
        while (bounds.back() <= most) bounds.push_back(2 * bounds.back());
        return bounds;
    }
    const double least = std::max(most / (bars - 1), whole || most == 0 ? 1 : 0.0);
    const double width = roundStep(least);
    while (bounds.back() <= most) bounds.push_back(width * static_cast<double>(bounds.size()));
    return bounds;
}

}  // namespace orrery::engine
