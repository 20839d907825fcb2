#include "layouts3d/clustering/find_clusters.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "layouts3d/clustering/sources/named_communities.hpp"
#include "layouts3d/clustering/sources/sources.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery {

using namespace clustering;

namespace {

/// The usual rule of thumb, up to what a legend can still tell apart.
std::uint32_t partsFor(const ClusterRequest& request, std::uint32_t nodes) {
    const auto usual = static_cast<std::uint32_t>(std::lround(std::sqrt(nodes / 2.0)));
    return std::min(nodes, request.parts > 0 ? request.parts : std::clamp(usual, 2U, 32U));
}

const Attribute& requireAttribute(const Graph& graph, std::string_view name) {
    if (const Attribute* attribute = findAttribute(graph.nodeAttributes, name)) return *attribute;
    std::vector<std::string_view> sources = namesOf(clusterSources());
    std::erase(sources, infoOf(ClusterSource::Attribute).name);
    const std::string attributes = listed(namesOf<Attribute>(graph.nodeAttributes), "or");
    throw UsageError(fmt::format("there is no source of clusters and no node attribute '{}'; choose {}{}{}",
                                 name, listed(sources, "or"), attributes.empty() ? "" : ", or the attribute ",
                                 attributes));
}

Clusters requireFileClusters(const Graph& graph) {
    if (graph.clusters.names.empty())
        throw Error("the file declares no clusters; use leiden, hierarchy or an attribute to find some");
    return graph.clusters;
}

std::span<const glm::dvec3> requirePositions(const Graph& graph, const Drawing* drawing,
                                             ClusterSource source) {
    if (!drawing || drawing->positions.size() != graph.nodeCount())
        throw Error(fmt::format("{} needs a drawing of the graph", infoOf(source).name));
    return drawing->positions;
}

/// Also gives the heads of the clusters, if the source has such.
Clusters clustersOfSource(const Graph& graph, const Hierarchy& hierarchy, const Drawing* drawing,
                          const ClusterRequest& request, std::vector<NodeId>& heads, Progress& progress) {
    const ClusterSource source = resolveSource(request.source, graph, hierarchy);
    const std::uint32_t parts = partsFor(request, graph.nodeCount());
    const auto positions = [&] { return requirePositions(graph, drawing, source); };
    switch (source) {
        case ClusterSource::File: return requireFileClusters(graph);
        case ClusterSource::Attribute:
            return clustersByValue(requireAttribute(graph, request.attribute), request.parts);
        case ClusterSource::Hierarchy:
            heads = subtreeHeads(hierarchy);
            return subtreeClusters(hierarchy, heads);
        case ClusterSource::Leiden:
            return nestedCommunities(graph, request.resolution, request.seed, progress);
        case ClusterSource::Kway: return flatClusters(kwayParts(graph, parts, request.seed, progress));
        case ClusterSource::Kmeans: return flatClusters(kmeans(positions(), parts, request.seed, progress));
        case ClusterSource::Mst: return flatClusters(cutSpanningTree(positions(), parts, progress));
        case ClusterSource::Components: {
            Components components = findComponents(graph);
            return flatClusters({std::move(components.ofNode), components.count});
        }
        case ClusterSource::Blocks: return flatClusters(biconnectedBlocks(graph, progress));
        case ClusterSource::NamedLeiden:
            return namedCommunities(graph, request.resolution, request.seed, progress);
        case ClusterSource::None:
        case ClusterSource::Auto: break;
    }
    return {};
}

}  // namespace

ClusterSource resolveSource(ClusterSource source, const Graph& graph, const Hierarchy& hierarchy) {
    if (source != ClusterSource::Auto) return source;
    if (!graph.clusters.names.empty()) return ClusterSource::File;
    return hierarchy.crossLinks.empty() ? ClusterSource::Hierarchy : ClusterSource::Leiden;
}

ClusterTree findClusters(const Graph& graph, const Hierarchy& hierarchy, const Drawing* drawing,
                         const ClusterRequest& request, Progress& progress) {
    request.check();
    progress.report(findingClusters, 0);
    std::vector<NodeId> heads;
    Clusters clusters = clustersOfSource(graph, hierarchy, drawing, request, heads, progress);
    // Adding a group needs the nesting alone, which a graph without edges gives much sooner.
    const Graph nodesAlone{.ids = request.groups.empty() ? StringPool() : graph.ids};
    for (const ClusterGroup& group : request.groups) {
        progress.report(findingClusters, 0);
        addGroup(clusters, nodesAlone, group);
    }
    progress.report(findingClusters, 0);
    return {graph, clusters, heads};
}

ClusterTree findClusters(const Graph& graph, const ClusterRequest& request, const Drawing* drawing) {
    Progress unwatched;
    return findClusters(graph, findHierarchy(graph), drawing, request, unwatched);
}

}  // namespace orrery
