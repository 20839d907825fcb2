#include "layouts3d/pipeline/arrange.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/graph/search.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/timed_layout.hpp"

namespace orrery {

namespace {

/// A stored hyperbolic drawing can be navigated if the layout that it names still gives its coordinates.
void restoreSteps(const Graph& graph, Arrangement& stored, Progress& progress) {
    const auto& positions = stored.drawing.positions;
    const auto atOrigin = std::ranges::find(positions, glm::dvec3(0));
    const NodeId focus = atOrigin == positions.end()
                             ? noNode
                             : NodeId{static_cast<std::uint32_t>(atOrigin - positions.begin())};
    Drawing again = layOut(graph, stored.hierarchy, stored.drawing.layout, progress, focus);
    const auto isClose = [](const glm::dvec3& a, const glm::dvec3& b) { return glm::distance(a, b) < 1e-5; };
    if (!std::ranges::equal(again.positions, positions, isClose)) return;
    stored.drawing.steps = std::move(again.steps);
    stored.focus = focus;
}

bool storesHyperbolic(const Document& document) {
    const LayoutInfo* layout = document.drawing ? findLayout(document.drawing->layout.name) : nullptr;
    return layout && layout->space == Space::Klein;
}

}  // namespace

Arrangement arrange(const Document& document, const LayoutRequest& request, Progress& progress) {
    Arrangement result = startArrangement(document, request, progress);
    const LayoutChoice choice = chooseLayout(document, request);
    const auto findThem = [&] {
        if (!request.clusters.wantsAny() && !usesClusters(choice)) return;
        result.clusters = chooseClusters(document, request, result.hierarchy, &result.drawing, progress);
    };
    const auto draw = [&] {
        drawArrangement(result, document.graph, choice,
                        result.clusters ? &result.clusters->asClusters() : nullptr, progress);
    };
    if (result.asStored && document.drawing) {
        result.drawing = *document.drawing;
        if (storesHyperbolic(document)) restoreSteps(document.graph, result, progress);
        findThem();
    } else if (infoOf(request.clusters.source).needsDrawing) {
        draw();
        findThem();
        if (usesClusters(choice)) draw();
    } else {
        findThem();
        draw();
    }
    return result;
}

bool keepsStoredDrawing(const Document& document, const LayoutRequest& request) {
    const bool refocuses = request.focus && storesHyperbolic(document);
    return document.drawing && !request.layout && !request.seed && request.options.empty() && !request.root &&
           !refocuses;
}

Arrangement startArrangement(const Document& document, const LayoutRequest& request, Progress& progress) {
    const auto nodeNamed = [&](const std::optional<std::string>& name) {
        return name ? requireNode(document.graph, *name) : noNode;
    };
    progress.report("Finding the hierarchy", 0);
    return {.hierarchy = findHierarchy(document.graph, nodeNamed(request.root)),
            .focus = nodeNamed(request.focus),
            .asStored = keepsStoredDrawing(document, request)};
}

LayoutChoice chooseLayout(const Document& document, const LayoutRequest& request) {
    if (document.drawing && keepsStoredDrawing(document, request)) return document.drawing->layout;
    LayoutChoice choice;
    if (request.layout) {
        choice.name = *request.layout;
    } else if (document.drawing && findLayout(document.drawing->layout.name)) {
        choice = document.drawing->layout;
    }
    choice.seed = request.seed.value_or(choice.seed);
    for (const auto& [name, value] : request.options) choice.options[name] = value;
    return resolveChoice(choice, document.graph);
}

void drawArrangement(Arrangement& arrangement, const Graph& graph, const LayoutChoice& choice,
                     const Clusters* clusters, Progress& progress) {
    TimedDrawing timed =
        layOutTimed(graph, arrangement.hierarchy, choice, progress, arrangement.focus, clusters);
    arrangement.drawing = std::move(timed.drawing);
    arrangement.layoutSeconds = timed.seconds;
}

std::shared_ptr<const ClusterTree> chooseClusters(const Document& document, const LayoutRequest& request,
                                                  const Hierarchy& hierarchy, const Drawing* drawing,
                                                  Progress& progress) {
    ClusterRequest wanted = request.clusters;
    if (!wanted.wantsAny()) {
        if (!usesClusters(chooseLayout(document, request))) return nullptr;
        wanted.source = ClusterSource::Auto;
    }
    if (!drawing && document.drawing) drawing = &*document.drawing;
    Drawing madeForThem;
    if (!drawing && infoOf(wanted.source).needsDrawing) {
        madeForThem = layOut(document.graph, hierarchy, {}, progress);
        drawing = &madeForThem;
    }
    return std::make_shared<const ClusterTree>(
        findClusters(document.graph, hierarchy, drawing, wanted, progress));
}

bool usesClusters(const LayoutChoice& choice) {
    const LayoutInfo* layout = findLayout(choice.name);
    if (!layout) return false;
    if (layout->kind == LayoutKind::Levels) return true;
    return optionValueFor(choice, OptionRole::Clustering).value_or(0.0) != OptionValue(0.0);
}

bool followsClusters(const LayoutChoice& choice) {
    return usesClusters(choice) || optionValueFor(choice, OptionRole::KeepsClusters) == OptionValue(true);
}

bool redrawsWhenClosed(LayoutKind kind) {
    return kind == LayoutKind::Orthogonal || kind == LayoutKind::Layered || kind == LayoutKind::Diagram;
}

bool redrawsWhenClosed(const LayoutChoice& choice) {
    const LayoutInfo* layout = findLayout(choice.name);
    return layout && redrawsWhenClosed(layout->kind);
}

}  // namespace orrery
