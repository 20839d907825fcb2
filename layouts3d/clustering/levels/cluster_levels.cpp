#include "layouts3d/clustering/levels/cluster_levels.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

#include "layouts3d/clustering/levels/regions.hpp"

namespace orrery {

using namespace clustering;

namespace {

using LevelEdges = std::vector<ClusterLevels::MergedEdge>;

void placeClusters(ClusterLevels& levels, const ClusterTree& tree, const Drawing& drawing) {
    const ClusterVector<Circle> regions = regionsOf(tree, drawing);
    const double margin = regionMargin(drawing);
    for (const Circle& region : regions)
        levels.reach = std::max(levels.reach, glm::length(region.centre) + region.radius);
    for (const NodeId node : tree.ownMembers(noCluster))
        levels.reach =
            std::max(levels.reach, glm::length(onFloor(drawing.positions[node])) + footprint * margin);
    // The stack stays about as high as it is wide, however many planes it has.
    levels.spacing = std::max(4 * margin, levels.reach * std::min(0.6, 1.5 / std::max(1U, tree.height())));

    for (const ClusterId cluster : tree.ids()) {
        const Circle& region = regions[cluster];
        const double radius = std::max(margin, std::min(0.25 * region.radius, 0.2 * levels.spacing));
        levels.places.push_back(
            {atHeight(region.centre, levels.spacing * (tree.height() + 1 - tree.depth(cluster))),
             region.radius > 0 ? static_cast<float>(radius) : 0, region.radius});
    }
}

LevelEdges mergedByEnds(LevelEdges edges, bool directed) {
    for (auto& edge : edges)
        if (!directed && edge.target < edge.source) std::swap(edge.source, edge.target);
    const auto ends = [](const ClusterLevels::MergedEdge& edge) {
        return std::pair(edge.source, edge.target);
    };
    std::ranges::sort(edges, {}, ends);
    LevelEdges merged;
    for (const auto& edge : edges) {
        if (merged.empty() || ends(merged.back()) != ends(edge)) merged.push_back({edge.source, edge.target});
        merged.back().count += edge.count;
    }
    return merged;
}

/// An edge enters at the deepest plane on which both its ends have a cluster, and rises until they share one.
LevelEdges edgesOfPlanes(const Graph& graph, const ClusterTree& tree) {
    std::vector<LevelEdges> ofDepth(tree.height() + 1);
    for (const Edge& edge : graph.edges) {
        const ClusterId source = tree.clusterOf(edge.source);
        const ClusterId target = tree.clusterOf(edge.target);
        const std::uint32_t depth = std::min(tree.depth(source), tree.depth(target));
        const ClusterLevels::MergedEdge entering{tree.ancestorAt(source, depth),
                                                 tree.ancestorAt(target, depth), 1};
        if (entering.source != entering.target) ofDepth[depth].push_back(entering);
    }
    LevelEdges all;
    for (std::uint32_t depth = tree.height(); depth > 0; --depth)
        for (const auto& edge : mergedByEnds(std::move(ofDepth[depth]), graph.directed)) {
            all.push_back(edge);
            if (tree.parent(edge.source) != tree.parent(edge.target))
                ofDepth[depth - 1].push_back(
                    {tree.parent(edge.source), tree.parent(edge.target), edge.count});
        }
    return all;
}

}  // namespace

ClusterLevels raiseLevels(const Graph& graph, const ClusterTree& tree, const Drawing& drawing) {
    ClusterLevels levels{.edges = edgesOfPlanes(graph, tree)};
    placeClusters(levels, tree, drawing);
    for (const ClusterId cluster : tree.ids()) {
        for (const ClusterId child : tree.children(cluster))
            if (!tree.members(child).empty())
                levels.links.push_back(
                    {.cluster = cluster, .child = child, .lowerEnd = levels.places[child].position});
        for (const NodeId member : tree.ownMembers(cluster))
            levels.links.push_back(
                {.cluster = cluster, .member = member, .lowerEnd = drawing.positions[member]});
    }
    return levels;
}

}  // namespace orrery
