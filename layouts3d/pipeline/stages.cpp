#include "layouts3d/pipeline/stages.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

#include "layouts3d/graph/search.hpp"
#include "layouts3d/pipeline/closed_arrangement.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/timed_layout.hpp"

namespace orrery::stages {
namespace {

/// What files do not hold of a hyperbolic drawing or a map comes back, if the layout that it names still
/// gives its coordinates.
void restoreUnstored(const Graph& graph, const Hierarchy& hierarchy, WholeDrawing& stored,
                     Progress& progress) {
    const auto& positions = stored.drawing.positions;
    const auto atOrigin = std::ranges::find(positions, glm::dvec3(0));
    const NodeId focus = atOrigin == positions.end()
                             ? noNode
                             : NodeId{static_cast<std::uint32_t>(atOrigin - positions.begin())};
    Drawing again = layOut(graph, hierarchy, stored.drawing.layout, progress, focus);
    const auto isClose = [](const glm::dvec3& a, const glm::dvec3& b) { return glm::distance(a, b) < 1e-5; };
    if (!std::ranges::equal(again.positions, positions, isClose)) return;
    stored.drawing.steps = std::move(again.steps);
    stored.drawing.regions = std::move(again.regions);
    if (again.space == Space::Klein) stored.focus = focus;
}

}  // namespace

PipelineResult Plan::run(Progress& progress) const {
    const auto nodeNamed = [&](const std::optional<std::string>& name) {
        return name ? requireNode(document->graph, *name) : noNode;
    };
    const NodeId root = nodeNamed(request.root);
    const NodeId focus = nodeNamed(request.focus);
    return {chooseLayout(*document, request, progress), keepsStoredDrawing(*document, request), root, focus};
}

Hierarchy FindHierarchy::run(Progress& progress) const {
    progress.report("Finding the hierarchy", 0);
    return findHierarchy(document->graph, root);
}

SharedClusters FindClusters::run(Progress& progress) const {
    return chooseClusters(*document, {.clusters = request, .automatic = automatic}, *hierarchy,
                          drawing ? &drawing->drawing : nullptr, progress);
}

WholeDrawing KeepStored::run(Progress& progress) const {
    WholeDrawing stored{document->drawing.value_or(Drawing())};
    if (spaceOf(stored.drawing.layout) == Space::Klein || traitsOf(stored.drawing.layout).mapsSubtrees)
        restoreUnstored(document->graph, *hierarchy, stored, progress);
    return stored;
}

WholeDrawing LayOutWhole::run(Progress& progress) const {
    TimedDrawing timed = layOutTimed(document->graph, *hierarchy, choice, progress, focus,
                                     clusters ? &clusters->asClusters() : nullptr);
    return {std::move(timed.drawing), focus, timed.seconds};
}

std::shared_ptr<const VisibleArrangement> LayOutVisible::run(Progress& progress) const {
    const auto result = std::make_shared<VisibleArrangement>();
    result->contraction = contractClusters(document->graph, *clusters, closed);
    if (result->contraction.closed.empty()) return nullptr;
    result->visible = makeVisibleGraph(document->graph, *clusters, result->contraction);
    result->arrangement = arrangeVisible(result->visible, choice, progress, root, focus);
    return result;
}

}  // namespace orrery::stages
