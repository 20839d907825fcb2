#include "engine/scene/phylogram_index.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/labels/names.hpp"
#include "layouts3d/core/kd_tree.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

namespace orrery::engine {
namespace {

/// Lists the clades and the tips. Each clade is left as if it had no children.
void listClades(const Hierarchy& tree, const VisibleGeometry& visible, PhylogramIndex& index) {
    const NodeVector<glm::dvec3>& places = visible.drawing->positions;
    const auto hangs = [&](NodeId node) {
        return tree.parent[node] != noNode && visible.shows(tree.parent[node]);
    };
    std::vector<NodeId> stack;
    const auto sortFrom = [&](std::size_t first) {
        std::ranges::sort(std::span(stack).subspan(first), {},
                          [&](NodeId node) { return std::pair(places[node].y, node); });
    };
    for (const NodeId node : places.ids())
        if (visible.shows(node) && !hangs(node)) stack.push_back(node);
    sortFrom(0);
    makeRoom(index.clades, visible.shownCount);
    while (!stack.empty()) {
        const NodeId node = stack.back();
        stack.pop_back();
        const std::size_t waiting = stack.size();
        for (const NodeId child : tree.children(node))
            if (visible.shows(child)) stack.push_back(child);
        sortFrom(waiting);
        const auto number = static_cast<std::uint32_t>(index.clades.size());
        const auto row = static_cast<std::uint32_t>(index.tips.size());
        index.cladeOf[node] = number;
        index.clades.push_back({.stemStart = places[hangs(node) ? tree.parent[node] : node].x,
                                .farthest = places[node].x,
                                .node = node,
                                .end = number + 1,
                                .lastChild = number,
                                .firstTip = row,
                                .endTip = row + 1});
        if (stack.size() == waiting) index.tips.push_back({places[node].y, node});
    }
}

void gatherChildren(const Hierarchy& tree, const VisibleGeometry& visible, PhylogramIndex& index) {
    for (auto number = static_cast<std::uint32_t>(index.clades.size()); number-- > 0;) {
        const PhylogramIndex::Clade& child = index.clades[number];
        const NodeId above = tree.parent[child.node];
        if (above == noNode || !visible.shows(above)) continue;
        PhylogramIndex::Clade& parent = index.clades[index.cladeOf[above]];
        parent.farthest = std::max(parent.farthest, child.farthest);
        parent.end = std::max(parent.end, child.end);
        parent.lastChild = std::max(parent.lastChild, number);
        parent.endTip = std::max(parent.endTip, child.endTip);
    }
}

PhylogramIndex::Block blockFrom(std::uint32_t first, const PhylogramIndex& index, const Drawing& drawing) {
    std::array<std::pair<double, double>, PhylogramIndex::Block::size> stems;
    BoundingBox<double> box;
    for (std::uint32_t number = first; auto& stem : stems) {
        const PhylogramIndex::Clade& clade = index.clades[number];
        const glm::dvec3 place = drawing.positions[clade.node];
        stem = {clade.stemStart, place.x};
        box.cover(place);
        for (const std::uint32_t child : {std::min(number + 1, clade.lastChild), clade.lastChild})
            box.cover({clade.stemStart, drawing.positions[index.clades[child].node].y, 0});
        ++number;
    }
    std::ranges::sort(stems);
    PhylogramIndex::Block block{box.low, box.high};
    for (double reached = box.low.x; const auto& [from, to] : stems) {
        block.widestGap = std::max(block.widestGap, from - reached);
        reached = std::max(reached, to);
    }
    return block;
}

/// Newick's numbers, BEAST's tag, and that of NHX.
NodeVector<double> supportOf(const LaidOutGraph& laidOut) {
    for (const std::string_view name : {"support", "posterior", "prob", "B"})
        if (auto values = branchValues(laidOut.graph(), laidOut.tree(), name); !values.empty()) return values;
    return {};
}

float usualNameWidth(const LaidOutGraph& laidOut, const VisibleGeometry& visible,
                     std::span<const PhylogramIndex::Tip> tips) {
    constexpr std::size_t mostMeasured = 2000;
    constexpr float countOfFolded = 4;
    std::vector<float> widths;
    for (std::size_t at = 0; at < tips.size(); at += tips.size() / mostMeasured + 1) {
        const NodeId node = tips[at].node;
        const bool isFolded =
            laidOut.tree().size[node] > 1 && visible.shownAs(laidOut.tree().children(node).front()) == node;
        widths.push_back(estimatedWidth(laidOut.graph().label(node), 1) + (isFolded ? countOfFolded : 0));
    }
    const auto usual = widths.end() - 1 - (tips.size() > mostMeasured ? std::ssize(widths) / 50 : 0);
    std::ranges::nth_element(widths, usual);
    return *usual;
}

/// Every node is checked, since a drawing may have been magnified, or edited in its file.
std::optional<double> unitLengthOf(const LaidOutGraph& laidOut, const Drawing& drawing) {
    const BranchLengths lengths = measureBranches(laidOut.graph(), laidOut.tree());
    const auto ends =
        std::ranges::minmax(drawing.positions, {}, [](const glm::dvec3& place) { return place.x; });
    const double width = ends.max.x - ends.min.x;
    if (!lengths.fromFile || !std::isnormal(width / lengths.greatest)) return std::nullopt;
    for (const NodeId node : drawing.positions.ids())
        if (std::abs((drawing.positions[node].x - ends.min.x) / width - lengths.shareOf(node)) > 1e-4)
            return std::nullopt;
    return width / lengths.greatest;
}

}  // namespace

PhylogramIndex::PhylogramIndex(const LaidOutGraph& laidOut, const VisibleGeometry& visible)
    : cladeOf(filled<NodeVector<std::uint32_t>>(laidOut.graph().nodeCount())),
      unitLength(unitLengthOf(laidOut, *visible.placed)) {
    listClades(laidOut.tree(), visible, *this);
    gatherChildren(laidOut.tree(), visible, *this);
    for (std::uint32_t first = 0; first + Block::size <= clades.size(); first += Block::size)
        blocks.push_back(blockFrom(first, *this, *visible.drawing));
    const NodeVector<double> support = supportOf(laidOut);
    hasSupport = !support.empty();
    left = right = clades.front().stemStart;
    for (Clade& clade : clades) {
        clade.support = support.empty() ? std::numeric_limits<float>::quiet_NaN()
                                        : static_cast<float>(support[clade.node]);
        left = std::min(left, clade.stemStart);
        right = std::max(right, clade.farthest);
    }
    double closest = std::numeric_limits<double>::infinity();
    for (std::size_t at = 1; at < tips.size(); ++at)
        if (const double gap = tips[at - 1].y - tips[at].y; gap > 0) closest = std::min(closest, gap);
    if (std::isfinite(closest)) pitch = closest;
    nameWidth = usualNameWidth(laidOut, visible, tips);
}

std::span<const PhylogramIndex::Tip> PhylogramIndex::tipsFrom(double y) const {
    return {std::ranges::partition_point(tips, [&](const Tip& tip) { return tip.y > y; }), tips.end()};
}

const PhylogramIndex* phylogramIn(const Transition& transition, const Projection& projection) {
    const Scene& scene = transition.scene();
    const bool moves = transition.earlier() && transition.earlier()->visible->placed != scene.visible->placed;
    return moves || scene.nodeShape || !projection.isFrontal() ? nullptr : scene.visible->phylogram.get();
}

}  // namespace orrery::engine
