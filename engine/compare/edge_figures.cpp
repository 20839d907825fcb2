#include "engine/compare/edge_figures.hpp"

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

EdgeFigures measureEdges(const Scene& scene) {
    const Drawing& drawing = *scene.pose->drawing;
    const auto& grid = scene.subject->metrics;
    EdgeFigures figures;
    for (const EdgeId edge : edgesOnShow(*scene.subject, *scene.pose)) {
        figures.bends.add(
            static_cast<double>(grid ? grid->bends.ofEdge[edge] : scene.pose->placed->bends[edge].size()),
            edge);
        figures.lengths.add(edgeLength(scene.graph(), drawing, edge), edge);
    }
    figures.bends.sort();
    figures.lengths.sort();
    return figures;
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
