#include "layouts3d/orthogonal/split/skeleton.hpp"

#include "layouts3d/graph/generators.hpp"

namespace orrery {
namespace {

/// A vertex of a chain has four ports around the spine. The chain has one more at either end.
constexpr std::uint32_t sidePorts = 4;

}  // namespace

Skeleton::Skeleton(const Graph& original)
    : originalNodes_(original.nodeCount()), secondHalf_(original.edgeCount(), noEdge) {
    for (const NodeId node : original.nodes()) addVertex(node);

    const auto degree = degrees(original);
    NodeVector<std::uint32_t> attached(original.nodeCount());
    const auto nextPort = [&](NodeId node) {
        const std::uint32_t port = attached[node]++;
        const bool opensVertex = port > 1 && port % sidePorts == 1 && port + 1 < degree[node];
        return opensVertex ? addVertex(node) : chains_[node].back();
    };
    EdgeVector<Edge> edges;
    for (const auto [source, target] : original.edges) edges.push_back({nextPort(source), nextPort(target)});

    for (const EdgeId edge : original.edges.ids()) {
        if (original.edges[edge].source != original.edges[edge].target) continue;
        const NodeId middle = addVertex(NodeId{static_cast<std::uint32_t>(head_.size())});
        secondHalf_[edge] = EdgeId{static_cast<std::uint32_t>(edges.size())};
        edges.push_back({middle, edges[edge].target});
        edges[edge].target = middle;
    }

    firstSpine_ = static_cast<std::uint32_t>(edges.size());
    for (const auto& chain : chains_)
        for (std::size_t i = 1; i < chain.size(); ++i) edges.push_back({chain[i - 1], chain[i]});
    graph_ = numberedGraph(static_cast<std::uint32_t>(head_.size()), std::move(edges));
}

NodeId Skeleton::addVertex(NodeId head) {
    const NodeId vertex{static_cast<std::uint32_t>(head_.size())};
    head_.push_back(head);
    chains_.emplace_back();
    chains_[head].push_back(vertex);
    return vertex;
}

GridDrawing Skeleton::fleshedOut(const GridDrawing& drawing) const {
    GridDrawing whole;
    for (const NodeId node : IdRange<NodeId>(originalNodes_))
        whole.nodes.push_back(joined(drawing.nodes[node], drawing.nodes[chains_[node].back()]));
    for (const EdgeId edge : secondHalf_.ids()) {
        Route& route = whole.routes.emplace_back(drawing.routes[edge]);
        if (secondHalf_[edge] == noEdge) continue;
        for (const GridPoint corner : drawing.routes[secondHalf_[edge]]) extend(route, corner);
    }
    return whole;
}

}  // namespace orrery
