#include "engine/scene/layout_usage.hpp"

#include "layouts3d/clustering/find_clusters.hpp"

namespace orrery::engine {

bool hangsFromRoot(const LayoutInfo* layout, const Graph& graph) {
    return layout &&
           (layout->kind == LayoutKind::Tree || (layout->kind == LayoutKind::Layered && !graph.directed));
}

bool showsHierarchy(const Scene& scene) {
    const auto follows = [](const Measure& measure) {
        using enum Measure::Kind;
        return measure.kind == Branch || measure.kind == Depth || measure.kind == Descendants;
    };
    return scene.laidOut->isTree() || follows(scene.appearance->colorBy) || follows(scene.style().sizeBy);
}

ClusterSource clusterSourceFor(const LayoutChoice& choice, const Graph& graph, const LayoutRequest& request,
                               const Hierarchy* hierarchy) {
    const ClusterSource source = clustersFor(choice, graph, request).source;
    if (source != ClusterSource::Auto) return source;
    return hierarchy ? resolveSource(source, graph, *hierarchy)
                     : resolveSource(source, graph, findHierarchy(graph));
}

ClusterSource clusterSourceOf(const Scene& scene) {
    return clusterSourceFor(scene.laidOut->choice(), scene.graph(), scene.settings.layout, &scene.tree());
}

bool makesRandomChoices(ClusterSource source) {
    return infoOf(source).takesResolution || source == ClusterSource::Kway || source == ClusterSource::Kmeans;
}

bool usesLayoutSeed(const LaidOutGraph& laidOut) {
    return laidOut.layout && laidOut.layout->usesSeed;
}

std::string_view whyOptionUnused(const LayoutInfo& layout, std::string_view name, const Graph& graph,
                                 const SceneSettings& settings) {
    const auto hasRole = [&](OptionRole role) {
        const OptionSpec* spec = layout.optionFor(role);
        return spec && spec->name == name;
    };
    if (hasRole(OptionRole::Weights) && !findAttribute(graph.edgeAttributes, weightAttribute) &&
        !settings.clusters.mayClose())
        return "the edges have no weights";
    if (hasRole(OptionRole::KeepsClusters) && graph.clusters.names.empty() &&
        !settings.layout.clusters.wantsAny())
        return "there are no clusters";
    return {};
}

std::string_view whyAttributeHasNoParts(const ClusterRequest& request, const Graph& graph) {
    const Attribute* attribute = request.source == ClusterSource::Attribute
                                     ? findAttribute(graph.nodeAttributes, request.attribute)
                                     : nullptr;
    return attribute && std::holds_alternative<TextColumn>(attribute->column)
               ? "the attribute is text, so each of its values is a cluster"
               : "";
}

bool heedsAutoClusters(const LayoutRequest& request, const LaidOutGraph& laidOut) {
    return request.layout.value_or("auto") == "auto" || infoOf(request.clusters.source).needsDrawing ||
           (laidOut.traits.mapsClusters && !request.clusters.wantsAny());
}

bool hasOneSeed(const LayoutRequest& request) {
    return request.automatic.rules == AutoRules::First && request.seed == request.clusters.seed;
}

void dropUnusedParts(LayoutRequest& request, const LaidOutGraph& laidOut) {
    if (!heedsAutoClusters(request, laidOut)) request.automatic.findsClusters = true;
    if (hasOneSeed(request)) return;
    if (!makesRandomChoices(
            clusterSourceFor(laidOut.choice(), laidOut.graph(), request, laidOut.pipeline.hierarchy.get())))
        request.clusters.seed = ClusterRequest().seed;
    // A seed that is given at all has a file's own drawing laid out anew.
    if (request.seed && !usesLayoutSeed(laidOut)) request.seed = LayoutChoice().seed;
}

}  // namespace orrery::engine
