#include "layouts3d/pipeline/arrange.hpp"

#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/graph/search.hpp"
#include "layouts3d/pipeline/pipeline.hpp"
#include "layouts3d/registry/option_conditions.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {

Arrangement arrange(const Document& document, const LayoutRequest& request, Progress& progress) {
    PipelineResult result = runPipeline(document, request, {}, progress);
    const double seconds = result.layoutSeconds();
    Hierarchy hierarchy = takeOutput(std::move(result.hierarchy));
    Drawing drawing = takeOutput(std::move(result.whole)).drawing;
    return {std::move(hierarchy), std::move(drawing), result.focus,
            result.asStored,      result.clusters,    seconds};
}

bool keepsStoredDrawing(const Document& document, const LayoutRequest& request) {
    const bool refocuses =
        request.focus && document.drawing && spaceOf(document.drawing->layout) == Space::Klein;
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
    Progress unwatched;
    return chooseLayout(document, request, unwatched);
}

LayoutChoice chooseLayout(const Document& document, const LayoutRequest& request, Progress& progress) {
    if (document.drawing && keepsStoredDrawing(document, request)) return document.drawing->layout;
    LayoutChoice choice;
    if (request.layout) {
        choice.name = *request.layout;
    } else if (document.drawing && findLayout(document.drawing->layout.name)) {
        choice = document.drawing->layout;
    }
    choice.seed = request.seed.value_or(choice.seed);
    const LayoutInfo* layout = findLayout(choice.name);
    choice.options =
        layout ? changedOptions(layout->options, choice.options, request.options) : request.options;
    return resolveChoice(choice, document.graph, request.automatic, progress);
}

ClusterRequest clustersFor(const LayoutChoice& choice, const Graph& graph, const LayoutRequest& request) {
    ClusterRequest asked = request.clusters;
    const bool isMap = traitsOf(choice).mapsClusters;
    const bool isImplied = isMap ? request.automatic.findsClusters : usesClusters(choice);
    if (!asked.wantsAny() && isImplied) asked.source = ClusterSource::Auto;
    if (asked.source == ClusterSource::Auto && isMap && graph.clusters.names.empty())
        asked.source = ClusterSource::NamedLeiden;
    return asked;
}

std::shared_ptr<const ClusterTree> chooseClusters(const Document& document, const LayoutRequest& request,
                                                  const Hierarchy& hierarchy, const Drawing* drawing,
                                                  Progress& progress) {
    ClusterRequest wanted = request.clusters;
    if (!wanted.wantsAny())
        wanted = clustersFor(chooseLayout(document, request, progress), document.graph, request);
    if (!wanted.wantsAny()) return nullptr;
    if (!drawing && document.drawing) drawing = &*document.drawing;
    Drawing madeForThem;
    if (!drawing && infoOf(wanted.source).needsDrawing) {
        const LayoutChoice automatic = resolveChoice({}, document.graph, request.automatic, progress);
        madeForThem = layOut(document.graph, hierarchy, automatic, progress);
        drawing = &madeForThem;
    }
    return std::make_shared<const ClusterTree>(
        findClusters(document.graph, hierarchy, drawing, wanted, progress));
}

bool usesClusters(const LayoutChoice& choice) {
    const LayoutInfo* layout = findLayout(choice.name);
    if (!layout) return false;
    if (layout->kind == LayoutKind::Levels || traitsOf(choice).mapsClusters) return true;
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
