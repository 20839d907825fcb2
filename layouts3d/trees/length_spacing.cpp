#include "layouts3d/trees/length_spacing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <span>

#include "layouts3d/core/kd_tree.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery {
namespace {

/// The most of the distance to another node that a radius may take.
constexpr double radiusShare = 0.48;

KdTree<double> medianTreeOf(std::span<const glm::dvec3> points) {
    using Entry = KdTree<double>::Entry;
    const auto split = [](std::span<Entry> entries, std::uint32_t /*cell*/) {
        BoundingBox<double> box;
        for (const Entry& entry : entries) box.cover(entry.point);
        const int axis = box.longestAxis();
        std::ranges::nth_element(entries, entries.begin() + std::ssize(entries) / 2, {},
                                 [&](const Entry& entry) { return entry.point[axis]; });
        return static_cast<std::uint32_t>(entries.size() / 2);
    };
    return {points, {}, std::bit_ceil(static_cast<std::uint32_t>(points.size() / 12 + 1)), split};
}

/// The distance from a point of a leaf to the nearest other one, or `reach` if that is less.
double distanceToNearest(const KdTree<double>& tree, std::span<const glm::dvec3> points, std::uint32_t leaf,
                         std::uint32_t point, double reach) {
    double squared = reach * reach;
    const auto search = [&](std::uint32_t cell) {
        for (const std::uint32_t other : tree.members(cell)) {
            const glm::dvec3 apart = points[other] - points[point];
            if (other != point) squared = std::min(squared, glm::dot(apart, apart));
        }
    };
    // Its own leaf comes first, so that a dense crowd rules out most cells.
    search(leaf);
    tree.walk([&](std::uint32_t cell) {
        if (cell == leaf || tree.box(cell).squaredDistanceTo(points[point]) >= squared) return false;
        if (tree.isLeaf(cell)) search(cell);
        return true;
    });
    return std::sqrt(squared);
}

}  // namespace

NodeVector<double> depthShares(const Hierarchy& forest, const BranchLengths& lengths) {
    const double least = leastBranchShare(forest);
    auto shares = filled<NodeVector<double>>(forest.order.size());
    for (const NodeId node : std::span(forest.order).subspan(forest.roots().size()))
        shares[node] = std::max(lengths.shareOf(node), shares[forest.parent[node]] + least);
    return shares;
}

void shrinkToFit(Drawing& drawing, Progress& progress) {
    if (drawing.positions.size() < 2) return;
    progress.report("Sizing nodes", 0);
    const KdTree<double> tree = medianTreeOf(drawing.positions);
    progress.report("Sizing nodes", 1, 2);
    const auto shrinkLeaves = [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t leaf = from; leaf < to; ++leaf) {
            for (const std::uint32_t point : tree.members(leaf)) {
                float& radius = drawing.radii[NodeId{point}];
                const double room =
                    distanceToNearest(tree, drawing.positions, leaf, point, radius / radiusShare);
                radius = std::max(static_cast<float>(radiusShare * room), std::numeric_limits<float>::min());
            }
        }
    };
    parallelChunks(tree.firstLeaf(), 2 * tree.firstLeaf(), shrinkLeaves, 512);
}

}  // namespace orrery
