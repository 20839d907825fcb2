#include "layouts3d/trees/flat_forest.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include <glm/common.hpp>

#include "layouts3d/drawing/packing.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery {
namespace {

/// Numbers the tree around `top` breadth first, and appends its nodes' ranks in that order.
void traceShape(const Hierarchy& forest, NodeId top, std::vector<std::uint32_t>& ranks, TreeShape& tree) {
    const std::size_t first = ranks.size();
    const auto count = [&] { return static_cast<std::uint32_t>(ranks.size() - first); };
    ranks.push_back(forest.rank[top]);
    tree.childStarts.clear();
    // On the path from the top to the root, a node's parent becomes its last child.
    NodeId climber = top;
    std::uint32_t climbedFrom = std::numeric_limits<std::uint32_t>::max();
    for (std::size_t at = first; at < ranks.size(); ++at) {
        const std::uint32_t rank = ranks[at];
        tree.childStarts.push_back(count());
        for (std::uint32_t child = forest.childStarts[rank]; child < forest.childStarts[rank + 1]; ++child)
            if (child != climbedFrom) ranks.push_back(child);
        if (rank != forest.rank[climber] || forest.parent[climber] == noNode) continue;
        climbedFrom = rank;
        climber = forest.parent[climber];
        ranks.push_back(forest.rank[climber]);
    }
    tree.childStarts.push_back(count());
    tree.ranks = std::span(ranks).subspan(first);
}

void countLevelsAndLeaves(TreeShape& tree) {
    tree.leaves.assign(tree.childStarts.size() - 1, 0);
    for (std::uint32_t node = tree.size(); node-- > 0;) {
        if (tree.isLeaf(node)) tree.leaves[node] = 1;
        for (std::uint32_t child = tree.childStarts[node]; child < tree.childStarts[node + 1]; ++child)
            tree.leaves[node] += tree.leaves[child];
    }
    tree.levelStarts.clear();
    for (std::uint32_t start = 0; start < tree.size(); start = tree.childStarts[start])
        tree.levelStarts.push_back(start);
    tree.levelStarts.push_back(tree.size());
}

/// The room that a tree takes among the others.
struct Plot {
    glm::dvec2 upperLeft;
    glm::dvec2 size;
};

Plot plotAround(const TreeFigure& figure, double gap) {
    glm::dvec2 low = figure.places.front();
    glm::dvec2 high = low;
    for (std::size_t node = 0; node < figure.places.size(); ++node) {
        low = glm::min(low, figure.places[node] - double{figure.radii[node]});
        high = glm::max(high, figure.places[node] + double{figure.radii[node]});
    }
    const glm::dvec2 size = high - low;
    const double margin = gap / 2 + 0.03 * std::min(size.x, size.y);
    return {{low.x - margin, high.y + margin}, size + 2 * margin};
}

}  // namespace

double leafPitch(const Hierarchy& forest) {
    return 1.3 * std::clamp(std::sqrt(300 / (static_cast<double>(forest.order.size()) + 1)), 1.0, 6.0);
}

std::vector<float> grownRadii(const TreeShape& tree, double width, double levelGap) {
    const double growth = std::max(std::min(width / 170, levelGap / 6) - flatLeafRadius / 2, 0.0);
    const double forks = std::max(tree.leaves.front() - 1, 1U);
    std::vector<float> radii(tree.size());
    for (std::uint32_t node = 0; node < tree.size(); ++node) {
        const double share = (tree.leaves[node] - 1) / forks;
        radii[node] = static_cast<float>(flatLeafRadius + growth * std::sqrt(share * std::sqrt(share)));
    }
    return radii;
}

double largestRadius(const TreeShape& tree, const std::vector<float>& radii, std::uint32_t level) {
    return *std::max_element(radii.begin() + tree.levelStarts[level],
                             radii.begin() + tree.levelStarts[level + 1]);
}

Drawing drawForest(const Hierarchy& forest, NodeId top, double gap, Progress& progress,
                   const std::function<TreeFigure(const TreeShape&)>& draw) {
    const std::size_t count = forest.order.size();
    Drawing drawing{.positions = filled<NodeVector<glm::dvec3>>(count),
                    .radii = filled<NodeVector<float>>(count)};
    const NodeId rootOfTop = top == noNode ? noNode : forest.rootOf(top);
    const TreeFigure lone{.places = {{0, 0}}, .radii = {flatLeafRadius}};
    std::vector<std::uint32_t> ranks;
    makeRoom(ranks, count);
    std::vector<glm::dvec2> upperLefts;
    std::vector<glm::dvec2> sizes;
    const auto add = [&](const TreeFigure& figure) {
        const auto own = std::span(ranks).last(figure.places.size());
        for (std::size_t at = 0; at < own.size(); ++at) {
            drawing.positions[forest.order[own[at]]] = {figure.places[at], 0};
            drawing.radii[forest.order[own[at]]] = figure.radii[at];
        }
        const Plot plot = plotAround(figure, gap);
        upperLefts.push_back(plot.upperLeft);
        sizes.push_back(plot.size);
    };
    TreeShape tree;
    for (const NodeId root : forest.roots()) {
        progress.report("Drawing trees", ranks.size(), count);
        traceShape(forest, root == rootOfTop ? top : root, ranks, tree);
        countLevelsAndLeaves(tree);
        if (tree.size() == 1) {
            add(lone);
        } else {
            add(draw(tree));
        }
    }
    if (sizes.size() < 2) return drawing;

    const auto corners = packRectangles(sizes);
    std::size_t next = 0;
    for (std::size_t at = 0; at < corners.size(); ++at) {
        const glm::dvec3 shift(corners[at] - upperLefts[at], 0);
        for (std::uint32_t left = forest.size[forest.roots()[at]]; left > 0; --left)
            drawing.positions[forest.order[ranks[next++]]] += shift;
    }
    return drawing;
}

}  // namespace orrery
