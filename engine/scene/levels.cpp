#include "engine/scene/levels.hpp"

#include <algorithm>
#include <map>

#include "engine/scene/visible_geometry.hpp"
#include "layouts3d/clustering/levels/cluster_levels.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t mostPlaces = 700;
constexpr std::size_t mostLevelEdges = 1200;
/// More lines down to the nodes than this would hide the planes.
constexpr std::size_t mostMemberLinks = 260;

bool isOnShow(const ClusterTree& tree, const VisibleGeometry& visible, ClusterId cluster) {
    const NodeId member = tree.centralMember(cluster);
    if (member == noNode || visible.shownAs(member) == noNode) return false;
    const ClusterId closed = visible.closedAt(member);
    return closed == noCluster || tree.contains(cluster, closed);
}

/// A disc under each layer of three nodes or more; none if the layers are too many to tell apart.
std::vector<Ball> discsOfLayers(const VisibleGeometry& visible) {
    constexpr std::size_t mostLayers = 40;
    const Drawing& drawing = *visible.drawing;
    std::map<double, std::vector<NodeId>> layers;
    for (const NodeId node : drawing.positions.ids()) {
        if (visible.shows(node)) layers[drawing.positions[node].y].push_back(node);
        if (layers.size() > mostLayers) return {};
    }
    std::vector<Ball> discs;
    for (const auto& [height, nodes] : layers)
        if (nodes.size() >= 3) discs.push_back(extentOf(drawing, nodes, 2));
    return discs;
}

}  // namespace

Levels findLevels(const LaidOutGraph& laidOut, const VisibleGeometry& visible) {
    if (laidOut.traits.planes == Planes::NodeLayers) return {.discs = discsOfLayers(visible)};
    if (laidOut.traits.planes != Planes::ClusterLevels || !laidOut.clusters()) return {};
    const ClusterTree& tree = *laidOut.clusters();
    ClusterLevels all = raiseLevels(laidOut.graph(), tree, *visible.placed);
    Levels levels;
    for (std::uint32_t plane = 0; plane <= std::min(tree.height(), 24U); ++plane)
        levels.discs.push_back({{0, plane * all.spacing, 0}, all.reach});
    for (const ClusterId cluster : tree.ids())
        if (const auto& place = all.places[cluster]; isOnShow(tree, visible, cluster))
            levels.places.push_back({cluster, {place.position, place.radius}, place.regionRadius});
    std::ranges::sort(levels.places, {}, [](const Levels::Place& place) {
        return std::pair(-place.regionRadius, place.cluster);
    });
    levels.places.resize(std::min(levels.places.size(), mostPlaces));
    ClusterVector<bool> kept(tree.size());
    for (const Levels::Place& place : levels.places) kept[place.cluster] = true;

    std::erase_if(all.edges, [&](const auto& edge) { return !kept[edge.source] || !kept[edge.target]; });
    std::ranges::sort(all.edges, {},
                      [](const auto& edge) { return std::tuple(~edge.count, edge.source, edge.target); });
    for (const auto& [source, target, count] :
         std::span(all.edges).first(std::min(all.edges.size(), mostLevelEdges)))
        levels.edges.push_back({all.places[source].position, all.places[target].position, source, target,
                                0.3 * std::sqrt(count / std::max(6.0, 1.0 * all.edges.front().count)) *
                                    std::min(all.places[source].radius, all.places[target].radius)});

    const std::size_t stride = laidOut.graph().nodeCount() / mostMemberLinks + 1;
    for (std::size_t members = 0; const ClusterLevels::Link& link : all.links) {
        const bool shows =
            link.member == noNode ? kept[link.child] : visible.shows(link.member) && members++ % stride == 0;
        if (kept[link.cluster] && shows)
            levels.links.push_back(
                {all.places[link.cluster].position,
                 link.member == noNode ? link.lowerEnd : visible.drawing->positions[link.member],
                 link.cluster, link.child, 0});
    }
    return levels;
}

}  // namespace orrery::engine
