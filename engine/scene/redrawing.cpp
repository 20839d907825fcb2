#include "engine/scene/redrawing.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/pipeline/closed_arrangement.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {
namespace {

/// The layout took closed clusters for nodes like any other. Within the room it left, they show their size.
void sizeByMembers(const ClusterTree& tree, Redrawing& redrawing) {
    const LayoutInfo* layout = findLayout(redrawing.drawing.layout.name);
    const double largest = layout && layout->kind == LayoutKind::Orthogonal ? 1.7 : 1;
    std::size_t most = 1;
    for (const ClusterId cluster : redrawing.folding.closed)
        most = std::max(most, tree.members(cluster).size());
    for (const NodeId node : redrawing.visible.graph.nodes()) {
        const ClusterId cluster = redrawing.visible.closedCluster[node];
        const double members = cluster == noCluster ? 1 : static_cast<double>(tree.members(cluster).size());
        if (!redrawing.drawing.isBox(node))
            redrawing.drawing.radii[node] *=
                static_cast<float>(largest * (0.55 + 0.45 * std::sqrt(members / static_cast<double>(most))));
    }
}

/// The drawing whose node n is `from`'s node nodes[n], and whose edges have the bends that `bendsOf` gives.
template <class BendsOf>
Drawing renumbered(const Drawing& from, const NodeVector<NodeId>& nodes, std::size_t edgeCount,
                   BendsOf bendsOf) {
    Drawing drawing{.layout = from.layout, .report = from.report};
    for (const NodeId node : nodes) {
        drawing.positions.push_back(from.positions[node]);
        drawing.radii.push_back(from.radii[node]);
        if (!from.boxes.empty()) drawing.boxes.push_back(from.boxes[node]);
    }
    for (const EdgeId edge : IdRange<EdgeId>(from.bends.points.empty() ? 0 : edgeCount))
        drawing.bends.append(bendsOf(edge));
    return drawing;
}

}  // namespace

Drawing Redrawing::lifted(const Drawing& ofVisible) const {
    return renumbered(ofVisible, visible.ofNode, visible.ofEdge.size(), [&](EdgeId edge) {
        return folding.shows(edge) ? ofVisible.bends[visible.ofEdge[edge]] : std::span<const glm::dvec3>();
    });
}

Drawing Redrawing::lowered(const Drawing& ofWhole) const {
    return renumbered(ofWhole, visible.wholeNode, visible.wholeEdge.size(),
                      [&](EdgeId edge) { return ofWhole.bends[visible.wholeEdge[edge]]; });
}

void Redrawing::lift(OrthogonalMetrics& metrics) const {
    for (EdgeTally* tally : {&metrics.bends, &metrics.lengths}) {
        EdgeVector<std::uint64_t> ofWhole;
        for (const EdgeId edge : visible.ofEdge) ofWhole.push_back(edge == noEdge ? 0 : tally->ofEdge[edge]);
        tally->ofEdge = std::move(ofWhole);
    }
}

std::shared_ptr<const Redrawing> redrawClosed(const Graph& graph, const ClusterTree& tree,
                                              const ClusterVector<bool>& closed, const LayoutChoice& choice,
                                              Progress& progress) {
    Redrawing redrawing{.folding = foldClusters(graph, tree, closed)};
    if (redrawing.folding.closed.empty()) return nullptr;
    redrawing.visible = makeVisibleGraph(graph, tree, redrawing.folding);
    Arrangement arrangement = arrangeVisible(redrawing.visible, choice, progress);
    redrawing.drawing = std::move(arrangement.drawing);
    redrawing.layoutSeconds = arrangement.layoutSeconds;
    sizeByMembers(tree, redrawing);
    return std::make_shared<const Redrawing>(std::move(redrawing));
}

}  // namespace orrery
