#include "layouts3d/planar/renumbering.hpp"

#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/graph/generators.hpp"

namespace orrery::planar {

Renumbering::Renumbering(const Graph& original)
    : newNode_(original.nodeCount(), noNode), newEdge_(original.edgeCount(), noEdge) {
    const Adjacency adjacency(original);
    std::vector<NodeId> queue{NodeId{0}};
    newNode_.front() = NodeId{0};
    EdgeVector<Edge> edges;
    edges.reserve(original.edgeCount());
    for (std::size_t at = 0; at < queue.size(); ++at)
        for (const auto [node, edge] : adjacency[queue[at]]) {
            if (newNode_[node] == noNode) {
                newNode_[node] = NodeId{static_cast<std::uint32_t>(queue.size())};
                queue.push_back(node);
            }
            if (newEdge_[edge] != noEdge) continue;
            newEdge_[edge] = EdgeId{static_cast<std::uint32_t>(edges.size())};
            edges.push_back({newNode_[original.edges[edge].source], newNode_[original.edges[edge].target]});
        }
    graph_ = numberedGraph(original.nodeCount(), std::move(edges));
}

Drawing Renumbering::restore(const Drawing& drawing) const {
    Drawing restored;
    restored.positions.reserve(newNode_.size());
    for (const NodeId node : newNode_) {
        restored.positions.push_back(drawing.positions[node]);
        restored.radii.push_back(drawing.radii[node]);
        if (!drawing.boxes.empty()) restored.boxes.push_back(drawing.boxes[node]);
    }
    if (drawing.bends.points.empty()) return restored;
    restored.bends.points.reserve(drawing.bends.points.size());
    for (const EdgeId edge : newEdge_) restored.bends.append(drawing.bends[edge]);
    return restored;
}

}  // namespace orrery::planar
