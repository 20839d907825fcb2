#pragma once

#include <span>
#include <vector>

#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Part of a graph with numbers of its own. It has ids, labels and edge weights, but no other attributes.
struct Subgraph {
    Graph graph;
    NodeVector<NodeId> wholeNode;  ///< What each node is called in the whole graph.
    EdgeVector<EdgeId> wholeEdge;
};

/// The nodes and edges of each connected component, in the graph's order.
class ComponentLists {
public:
    explicit ComponentLists(const Graph& graph);

    std::uint32_t size() const { return static_cast<std::uint32_t>(nodeStarts_.size() - 1); }
    std::span<const NodeId> nodes(std::uint32_t component) const {
        return {nodes_.data() + nodeStarts_[component], nodes_.data() + nodeStarts_[component + 1]};
    }
    std::span<const EdgeId> edges(std::uint32_t component) const {
        return {edges_.data() + edgeStarts_[component], edges_.data() + edgeStarts_[component + 1]};
    }
    /// A node's number within its component.
    NodeId local(NodeId node) const { return local_[node]; }

    Subgraph subgraph(const Graph& graph, std::uint32_t component) const;

private:
    std::vector<std::uint32_t> nodeStarts_;
    std::vector<std::uint32_t> edgeStarts_;
    std::vector<NodeId> nodes_;
    std::vector<EdgeId> edges_;
    NodeVector<NodeId> local_;
};

}  // namespace orrery
