#include "layouts3d/graph/subgraph.hpp"

#include <numeric>

namespace orrery {

ComponentLists::ComponentLists(const Graph& graph)
    : nodes_(graph.nodeCount()), edges_(graph.edgeCount()), local_(graph.nodeCount()) {
    const Components components = findComponents(graph);
    nodeStarts_.resize(components.count + 1);
    edgeStarts_.resize(components.count + 1);
    for (const NodeId node : graph.nodes()) local_[node] = NodeId{nodeStarts_[components.ofNode[node] + 1]++};
    for (const Edge& edge : graph.edges) ++edgeStarts_[components.ofNode[edge.source] + 1];
    std::partial_sum(nodeStarts_.begin(), nodeStarts_.end(), nodeStarts_.begin());
    std::partial_sum(edgeStarts_.begin(), edgeStarts_.end(), edgeStarts_.begin());

    for (const NodeId node : graph.nodes())
        nodes_[nodeStarts_[components.ofNode[node]] + indexOf(local_[node])] = node;
    std::vector<std::uint32_t> next = edgeStarts_;
    for (const EdgeId edge : graph.edges.ids())
        edges_[next[components.ofNode[graph.edges[edge].source]]++] = edge;
}

Subgraph ComponentLists::subgraph(const Graph& graph, std::uint32_t component) const {
    Subgraph part{.graph = {.directed = graph.directed},
                  .wholeNode = {nodes(component).begin(), nodes(component).end()},
                  .wholeEdge = {edges(component).begin(), edges(component).end()}};
    for (const NodeId node : part.wholeNode) {
        part.graph.ids.add(graph.id(node));
        if (!graph.labels.empty()) part.graph.labels.add(graph.label(node));
    }
    for (const EdgeId edge : part.wholeEdge)
        part.graph.edges.push_back({local_[graph.edges[edge].source], local_[graph.edges[edge].target]});

    if (const NumberColumn* weights = edgeWeights(graph)) {
        NumberColumn own;
        for (const EdgeId edge : part.wholeEdge) own.push_back((*weights)[indexOf(edge)]);
        part.graph.edgeAttributes.push_back({std::string(weightAttribute), std::move(own)});
    }
    return part;
}

}  // namespace orrery
