#include "engine/scene/hulls.hpp"

#include <algorithm>
#include <numbers>
#include <ranges>
#include <unordered_map>

#include "engine/scene/visible_geometry.hpp"
#include "layouts3d/spring/common/quantile.hpp"
#include "layouts3d/viewpoint/viewpoint.hpp"

namespace orrery::engine {
namespace {

constexpr std::uint32_t levelsWithHulls = 4;
constexpr std::size_t mostHulls = 3000;
/// Each stands for its opposite too.
constexpr std::size_t hullAxes = 24;

std::vector<glm::dvec3> axesFor(bool flat) {
    if (!flat) return downwardDirections(hullAxes);
    std::vector<glm::dvec3> axes;
    for (std::size_t at = 0; at < hullAxes; ++at) {
        const double angle = std::numbers::pi * static_cast<double>(at) / hullAxes;
        axes.emplace_back(std::cos(angle), std::sin(angle), 0);
    }
    return axes;
}

std::vector<NodeId> outermost(const Drawing& drawing, std::vector<NodeId> nodes,
                              std::span<const glm::dvec3> axes) {
    if (nodes.size() <= 2 * hullAxes) return nodes;
    std::array<double, 2 * hullAxes> reach{};
    reach.fill(std::numeric_limits<double>::lowest());
    std::vector<NodeId> corners(reach.size(), nodes.front());
    for (const NodeId node : nodes) {
        const glm::dvec3 place = drawing.positions[node];
        const double radius = drawing.radii[node];
        for (std::size_t axis = 0; axis < hullAxes; ++axis) {
            const double along = glm::dot(place, axes[axis]);
            if (along + radius > reach[2 * axis])
                std::tie(reach[2 * axis], corners[2 * axis]) = std::pair(along + radius, node);
            if (radius - along > reach[2 * axis + 1])
                std::tie(reach[2 * axis + 1], corners[2 * axis + 1]) = std::pair(radius - along, node);
        }
    }
    std::ranges::sort(corners);
    corners.erase(std::ranges::unique(corners).begin(), corners.end());
    return corners;
}

/// Drops the candidates that lie far out along some axis: beyond the members' first or last decile by more
/// than half the way between the two. The few members of a small cluster all count.
void dropOutliers(std::vector<NodeId>& candidates, std::span<const NodeId> members, const Drawing& drawing,
                  std::span<const glm::dvec3> axes) {
    constexpr std::size_t fewestMembers = 20;
    constexpr std::size_t sampleSize = 128;
    // In radii of the node, about three edges: one that lies beside a tight cluster stays.
    constexpr double slack = 20;
    if (members.size() < fewestMembers) return;
    std::array<std::pair<double, double>, hullAxes> fences{};
    std::vector<double> sample;
    for (std::size_t axis = 0; axis < hullAxes; ++axis) {
        sample.clear();
        for (std::size_t at = 0; at < members.size(); at += members.size() / sampleSize + 1)
            sample.push_back(glm::dot(drawing.positions[members[at]], axes[axis]));
        const double low = force::quantile(sample, 0.1);
        const double high = force::quantile(sample, 0.9);
        fences.at(axis) = {(low + high) / 2, high - low};
    }
    const auto isOutlier = [&](NodeId node) {
        for (std::size_t axis = 0; axis < hullAxes; ++axis) {
            const auto [middle, reach] = fences[axis];
            if (std::abs(glm::dot(drawing.positions[node], axes[axis]) - middle) >
                std::max(reach, reach / 2 + slack * drawing.radii[node]))
                return true;
        }
        return false;
    };
    std::vector<NodeId> kept;
    std::ranges::remove_copy_if(candidates, std::back_inserter(kept), isOutlier);
    if (!kept.empty()) candidates = std::move(kept);
}

/// In preorder.
std::vector<ClusterId> clustersWithHulls(const ClusterTree& tree, const VisibleGeometry& visible,
                                         std::uint32_t top) {
    std::vector<ClusterId> chosen;
    for (std::uint32_t depth = top; depth < top + levelsWithHulls; ++depth) {
        for (const ClusterId cluster : tree.atDepth(depth)) {
            const NodeId member = tree.centralMember(cluster);
            const ClusterId closed = member == noNode ? noCluster : visible.closedAt(member);
            if (member != noNode && (closed == noCluster || !tree.contains(closed, cluster)))
                chosen.push_back(cluster);
        }
    }
    std::ranges::sort(chosen, {},
                      [&](ClusterId cluster) { return std::pair(~tree.members(cluster).size(), cluster); });
    chosen.resize(std::min(chosen.size(), mostHulls));
    std::ranges::sort(chosen);
    return chosen;
}

}  // namespace

Ball extentOf(const Drawing& drawing, std::span<const NodeId> nodes, float radiusFactor) {
    glm::dvec3 low(std::numeric_limits<double>::max());
    glm::dvec3 high = -low;
    auto shown = nodes | std::views::filter([&](NodeId node) { return drawing.radii[node] > 0; });
    for (const NodeId node : shown) {
        low = glm::min(low, drawing.positions[node]);
        high = glm::max(high, drawing.positions[node]);
    }
    Ball extent{(low + high) / 2.0, 0};
    for (const NodeId node : shown)
        extent.radius = std::max(extent.radius, glm::distance(drawing.positions[node], extent.centre) +
                                                    radiusFactor * drawing.radii[node]);
    return extent;
}

std::vector<Hull> findHulls(const LaidOutGraph& laidOut, const VisibleGeometry& visible) {
    const ClusterTree& tree = *laidOut.clusters();
    const Drawing& drawing = *visible.drawing;
    const std::vector<glm::dvec3> axes = axesFor(laidOut.flat);
    const std::vector<ClusterId> clusters =
        clustersWithHulls(tree, visible, dividingDepth(tree, laidOut.graph().nodeCount()));
    std::vector<Hull> hulls;
    std::unordered_map<ClusterId, std::size_t> made;
    // Children come first, so that a parent need look only at their corners.
    for (const ClusterId cluster : std::views::reverse(clusters)) {
        std::vector<NodeId> candidates;
        const auto offer = [&](std::span<const NodeId> nodes) {
            std::ranges::copy_if(nodes, std::back_inserter(candidates),
                                 [&](NodeId node) { return visible.shows(node); });
        };
        offer(tree.ownMembers(cluster));
        for (const ClusterId child : tree.children(cluster))
            offer(made.contains(child) ? std::span<const NodeId>(hulls[made[child]].corners)
                                       : tree.members(child));
        if (candidates.empty()) continue;
        // Other layouts give each cluster a region or a subtree, all of which belongs to it.
        if (laidOut.isElastic()) dropOutliers(candidates, tree.members(cluster), *laidOut.drawing, axes);
        Hull hull{cluster, outermost(drawing, std::move(candidates), axes)};
        hull.extent = extentOf(drawing, hull.corners);
        for (const ClusterId child : tree.children(cluster))
            if (made.contains(child)) hulls[made[child]].parentRadius = hull.extent.radius;
        made[cluster] = hulls.size();
        hulls.push_back(std::move(hull));
    }
    std::ranges::sort(hulls, {}, [&](const Hull& hull) {
        return std::pair(~tree.members(hull.cluster).size(), hull.cluster);
    });
    return hulls;
}

}  // namespace orrery::engine
