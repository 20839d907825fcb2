#include "layouts3d/trees/phylogram.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <span>
#include <utility>

#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/flat_forest.hpp"
#include "layouts3d/trees/length_spacing.hpp"

namespace orrery {
namespace {

/// The drawing's width over its height.
constexpr double phylogramAspect = 1.4;
constexpr double rowPitch = 6 * flatLeafRadius;

NodeVector<std::uint32_t> countTips(const Hierarchy& forest) {
    auto tips = filled<NodeVector<std::uint32_t>>(forest.order.size());
    for (const NodeId node : std::views::reverse(forest.order)) {
        tips[node] = std::max(tips[node], 1U);
        if (forest.parent[node] != noNode) tips[forest.parent[node]] += tips[node];
    }
    return tips;
}

/// Each node's row, counted from 0. That of an inner node may be a fraction.
NodeVector<double> rowsOf(const Hierarchy& forest, const PhylogramOptions& options) {
    const NodeVector<std::uint32_t> tips = countTips(forest);
    // Top-down, a node has its clade's first row.
    auto rows = filled<NodeVector<double>>(forest.order.size());
    std::vector<NodeId> sorted;
    const auto stack = [&](std::span<const NodeId> family, double row, double gap) {
        sorted.assign(family.begin(), family.end());
        if (options.ladderise)
            std::ranges::sort(sorted, {},
                              [&](NodeId node) { return std::pair(tips[node], forest.rank[node]); });
        for (const NodeId node : sorted) rows[node] = std::exchange(row, row + tips[node] + gap);
    };
    stack(forest.roots(), 0, 1);
    for (const NodeId node : forest.order) stack(forest.children(node), rows[node], 0);
    for (const NodeId node : std::views::reverse(forest.order)) {
        if (forest.size[node] == 1) continue;
        const auto ends =
            std::ranges::minmax(forest.children(node), {}, [&](NodeId child) { return rows[child]; });
        rows[node] = std::midpoint(rows[ends.min], rows[ends.max]);
    }
    return rows;
}

/// Nodes of which neither descends from the other are a row apart, so only a short branch makes a node
/// shrink.
void shrinkAtShortBranches(const Hierarchy& forest, Drawing& drawing) {
    for (const NodeId node : std::span(forest.order).subspan(forest.roots().size())) {
        const NodeId parent = forest.parent[node];
        const auto room =
            static_cast<float>(0.48 * (drawing.positions[node].x - drawing.positions[parent].x));
        for (const NodeId end : {node, parent}) drawing.radii[end] = std::min(drawing.radii[end], room);
    }
}

void addElbows(const Graph& graph, const Hierarchy& forest, Drawing& drawing) {
    makeRoom(drawing.bends.starts, graph.edges.size() + 1);
    makeRoom(drawing.bends.points, forest.order.size());
    for (const EdgeId edge : graph.edges.ids()) {
        const Edge ends = graph.edges[edge];
        const NodeId child = forest.parentEdge[ends.target] == edge ? ends.target : ends.source;
        const glm::dvec3 parent = drawing.positions[ends.opposite(child)];
        const glm::dvec3 elbow(parent.x, drawing.positions[child].y, 0);
        const bool bends = forest.parentEdge[child] == edge && elbow != parent;
        drawing.bends.append({&elbow, bends ? 1U : 0U});
    }
    if (drawing.bends.points.empty()) drawing.bends = {};
}

}  // namespace

Drawing phylogram(const Graph& graph, const Hierarchy& forest, const BranchLengths& lengths,
                  const PhylogramOptions& options, Progress& progress) {
    if (forest.order.empty()) return {};
    progress.report("Placing tips", 0, 3);
    const NodeVector<double> rows = rowsOf(forest, options);
    progress.report("Placing tips", 1, 3);
    const NodeVector<double> shares = depthShares(forest, lengths);
    const double width = rowPitch * std::max(phylogramAspect * std::ranges::max(rows), forest.height() + 4.0);
    Drawing drawing{.positions = filled<NodeVector<glm::dvec3>>(rows.size()),
                    .radii = filled<NodeVector<float>>(rows.size(), flatLeafRadius)};
    for (const NodeId node : graph.nodes())
        drawing.positions[node] = {width * shares[node], 0 - rowPitch * rows[node], 0};
    shrinkAtShortBranches(forest, drawing);
    progress.report("Placing tips", 2, 3);
    addElbows(graph, forest, drawing);
    drawing.report.notices = lengths.notices;
    return drawing;
}

}  // namespace orrery
