#include "layouts3d/graph/graph.hpp"

#include <algorithm>
#include <numeric>

namespace orrery {

NodeVector<std::uint32_t> degrees(const Graph& graph) {
    NodeVector<std::uint32_t> result(graph.nodeCount());
    for (const Edge& edge : graph.edges) {
        ++result[edge.source];
        ++result[edge.target];
    }
    return result;
}

const NumberColumn* edgeWeights(const Graph& graph) {
    const Attribute* weights = findAttribute(graph.edgeAttributes, weightAttribute);
    return weights ? std::get_if<NumberColumn>(&weights->column) : nullptr;
}

Components findComponents(const Graph& graph) {
    // Union-find with path halving. Each set is led by its first node, which gives the numbering.
    std::vector<std::uint32_t> leader(graph.nodeCount());
    std::iota(leader.begin(), leader.end(), 0U);
    const auto find = [&](NodeId node) {
        std::uint32_t at = indexOf(node);
        while (leader[at] != at) at = leader[at] = leader[leader[at]];
        return at;
    };
    for (const Edge& edge : graph.edges) {
        const std::uint32_t a = find(edge.source);
        const std::uint32_t b = find(edge.target);
        leader[std::max(a, b)] = std::min(a, b);
    }

    Components components{.ofNode = NodeVector<std::uint32_t>(graph.nodeCount())};
    for (const NodeId node : graph.nodes()) {
        const NodeId first{find(node)};
        components.ofNode[node] = first == node ? components.count++ : components.ofNode[first];
    }
    return components;
}

}  // namespace orrery
