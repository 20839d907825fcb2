#include "engine/scene/contracted_layout.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

/// The layout took closed clusters for nodes like any other. Within the room it left, they show their size.
void sizeByMembers(const ClusterTree& tree, const VisibleArrangement& result, Drawing& drawing) {
    const LayoutInfo* layout = findLayout(drawing.layout.name);
    const double largest = layout && layout->kind == LayoutKind::Orthogonal ? 1.7 : 1;
    std::size_t most = 1;
    for (const ClusterId cluster : result.contraction.closed)
        most = std::max(most, tree.members(cluster).size());
    for (const NodeId node : result.visible.graph.nodes()) {
        const ClusterId cluster = result.visible.closedCluster[node];
        const double members = cluster == noCluster ? 1 : static_cast<double>(tree.members(cluster).size());
        if (!drawing.isBox(node))
            drawing.radii[node] *=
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

ContractedLayout::ContractedLayout(std::shared_ptr<const VisibleArrangement> result,
                                   const ClusterTree& clusters)
    : result_(std::move(result)), drawing_(result_->arrangement.drawing) {
    sizeByMembers(clusters, *result_, drawing_);
}

Drawing ContractedLayout::lifted(const Drawing& ofVisible) const {
    return renumbered(ofVisible, visible().ofNode, visible().ofEdge.size(), [&](EdgeId edge) {
        return contraction().shows(edge) ? ofVisible.bends[visible().ofEdge[edge]]
                                         : std::span<const glm::dvec3>();
    });
}

Drawing ContractedLayout::lowered(const Drawing& ofWhole) const {
    return renumbered(ofWhole, visible().wholeNode, visible().wholeEdge.size(),
                      [&](EdgeId edge) { return ofWhole.bends[visible().wholeEdge[edge]]; });
}

void ContractedLayout::lift(OrthogonalMetrics& metrics) const {
    for (EdgeTally* tally : {&metrics.bends, &metrics.lengths}) {
        EdgeVector<std::uint64_t> ofWhole;
        for (const EdgeId edge : visible().ofEdge)
            ofWhole.push_back(edge == noEdge ? 0 : tally->ofEdge[edge]);
        tally->ofEdge = std::move(ofWhole);
    }
}

}  // namespace orrery::engine
