#include "layouts3d/query/lineage.hpp"

#include "layouts3d/registry/graph_shape.hpp"

namespace orrery {

bool hasPathAsId(const Graph& graph, NodeId node) {
    const std::string_view id = graph.id(node);
    const std::string_view label = graph.label(node);
    if (label.empty() || id.size() <= label.size() || !id.ends_with(label)) return false;
    const char separator = id[id.size() - label.size() - 1];
    return separator == '/' || separator == '\\';
}

std::optional<Follow> wayToChildren(const Graph& graph, const Hierarchy& tree) {
    if (!graph.directed || tree.crossLinks.empty() || !graph.declaredTree.edges.empty() ||
        !(isHierarchy(graph) || hasSeveralParents(graph)))
        return std::nullopt;
    std::int64_t majority = 0;
    for (const NodeId node : graph.nodes())
        if (const EdgeId edge = tree.parentEdge[node]; edge != noEdge)
            majority += graph.edges[edge].target == node ? 1 : -1;
    return majority >= 0 ? Follow::Outgoing : Follow::Incoming;
}

NodeId commonAncestor(const Hierarchy& tree, NodeId first, NodeId second) {
    while (first != second && first != noNode && second != noNode) {
        NodeId& deeper = tree.depth[first] > tree.depth[second] ? first : second;
        deeper = tree.parent[deeper];
    }
    return first == second ? first : noNode;
}

std::string pathOf(const Graph& graph, const Hierarchy& tree, NodeId node) {
    // A path at the top may have no separator, but then those below it do.
    if (hasPathAsId(graph, node) || (tree.size[node] > 1 && hasPathAsId(graph, tree.children(node).front())))
        return std::string(graph.id(node));
    std::string path;
    for (const NodeId above : tree.pathTo(node))
        if (!graph.label(above).empty()) path.append(path.empty() ? "" : "/").append(graph.label(above));
    return path;
}

}  // namespace orrery
