#include "layouts3d/clustering/visible_graph.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

namespace orrery {
namespace {

/// For each visible row, the value that all the rows behind it share, or else `missing`.
template <Id I, class T>
std::vector<T> agreedValues(const std::vector<T>& whole, const IdVector<I, I>& visibleOf,
                            const IdVector<I, I>& wholeOf, T missing) {
    std::vector<T> values;
    values.reserve(wholeOf.size());
    for (const I row : wholeOf) values.push_back(whole[indexOf(row)]);
    for (const I row : visibleOf.ids())
        if (const std::uint32_t at = indexOf(visibleOf[row]);
            at < values.size() && values[at] != whole[indexOf(row)])
            values[at] = missing;
    return values;
}

/// Keeps only the texts that the codes refer to.
TextColumn textsInUse(const StringPool& texts, std::vector<std::uint32_t> codes) {
    TextColumn column{.codes = std::move(codes)};
    std::vector<std::uint32_t> newCode(texts.size(), TextColumn::missing);
    for (std::uint32_t& code : column.codes) {
        if (code == TextColumn::missing) continue;
        if (newCode[code] == TextColumn::missing) newCode[code] = column.values.add(texts[code]);
        code = newCode[code];
    }
    return column;
}

template <Id I>
Attributes agreedAttributes(const Attributes& whole, const IdVector<I, I>& visibleOf,
                            const IdVector<I, I>& wholeOf) {
    Attributes attributes;
    for (const Attribute& attribute : whole) {
        if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column)) {
            constexpr double none = std::numeric_limits<double>::quiet_NaN();
            attributes.push_back({attribute.name, agreedValues(*numbers, visibleOf, wholeOf, none)});
        } else {
            const auto& texts = std::get<TextColumn>(attribute.column);
            auto codes = agreedValues(texts.codes, visibleOf, wholeOf, TextColumn::missing);
            attributes.push_back({attribute.name, textsInUse(texts.values, std::move(codes))});
        }
    }
    return attributes;
}

/// A column of the file's that has this name steps aside.
void addColumn(Attributes& attributes, std::string_view name, NumberColumn values) {
    std::string spare(name);
    while (findAttribute(attributes, spare)) spare.append("_original");
    for (Attribute& attribute : attributes)
        if (attribute.name == name) attribute.name = spare;
    attributes.push_back({std::string(name), std::move(values)});
}

/// A beginning that no id of the graph has.
std::string clusterIdPrefix(const Graph& graph) {
    constexpr std::string_view word = "cluster";
    std::size_t colons = 0;
    for (const NodeId node : graph.nodes())
        if (const std::string_view id = graph.id(node); id.starts_with(word))
            colons =
                std::max(colons, std::min(id.find_first_not_of(':', word.size()), id.size()) - word.size());
    return std::string(word).append(colons + 1, ':');
}

void addVisibleNodes(VisibleGraph& visible, const Graph& whole, const ClusterTree& tree,
                     const Contraction& contraction) {
    Graph& graph = visible.graph;
    const std::string prefix = clusterIdPrefix(whole);
    const bool labelled = !whole.labels.empty() || !contraction.closed.empty();
    NumberColumn members;
    visible.ofNode.resize(whole.nodeCount());
    for (const NodeId node : whole.nodes()) {
        if (!contraction.shows(node)) continue;
        const ClusterId cluster = contraction.closedIn[node];
        const bool plain = cluster == noCluster;
        visible.ofNode[node] = NodeId{plain ? graph.ids.add(whole.id(node))
                                            : graph.ids.add(prefix + std::to_string(indexOf(cluster)))};
        if (labelled) graph.labels.add(plain ? whole.label(node) : tree.name(cluster));
        visible.wholeNode.push_back(node);
        visible.closedCluster.push_back(cluster);
        members.push_back(plain ? 1 : static_cast<double>(tree.members(cluster).size()));
    }
    for (const NodeId node : whole.nodes()) visible.ofNode[node] = visible.ofNode[contraction.standIn[node]];
    graph.nodeAttributes = agreedAttributes(whole.nodeAttributes, visible.ofNode, visible.wholeNode);
    addColumn(graph.nodeAttributes, membersAttribute, std::move(members));
}

NumberColumn summedWeights(const VisibleGraph& visible, const NumberColumn& weights) {
    NumberColumn sums(visible.wholeEdge.size());
    for (const EdgeId edge : visible.ofEdge.ids()) {
        if (visible.ofEdge[edge] == noEdge) continue;
        const double weight = weights[indexOf(edge)];
        sums[indexOf(visible.ofEdge[edge])] += std::isnan(weight) ? 1 : weight;
    }
    return sums;
}

void addVisibleEdges(VisibleGraph& visible, const Graph& whole, const Contraction& contraction) {
    Graph& graph = visible.graph;
    NumberColumn counts;
    visible.ofEdge.assign(whole.edgeCount(), noEdge);
    for (const EdgeId id : whole.edges.ids()) {
        if (contraction.shows(id)) {
            visible.ofEdge[id] = EdgeId{graph.edgeCount()};
            graph.edges.push_back(
                {visible.ofNode[whole.edges[id].source], visible.ofNode[whole.edges[id].target]});
            visible.wholeEdge.push_back(id);
            counts.push_back(contraction.count[id]);
        } else if (contraction.mergedInto[id] != noEdge) {
            visible.ofEdge[id] = visible.ofEdge[contraction.mergedInto[id]];
        }
    }
    graph.edgeAttributes = agreedAttributes(whole.edgeAttributes, visible.ofEdge, visible.wholeEdge);
    const NumberColumn* weights = edgeWeights(whole);
    if (weights)
        std::erase_if(graph.edgeAttributes, [](const Attribute& old) { return old.name == weightAttribute; });
    addColumn(graph.edgeAttributes, weightAttribute, weights ? summedWeights(visible, *weights) : counts);
    addColumn(graph.edgeAttributes, countAttribute, std::move(counts));
}

void addOpenClusters(VisibleGraph& visible, const ClusterTree& tree, const Contraction& contraction) {
    Clusters& open = visible.graph.clusters;
    ClusterVector<ClusterId> ofCluster(tree.size(), noCluster);
    const auto renumbered = [&](ClusterId cluster) {
        return cluster == noCluster ? noCluster : ofCluster[cluster];
    };
    auto nextClosed = contraction.closed.begin();
    for (std::uint32_t index = 0; index < tree.size();) {
        const ClusterId cluster{index++};
        if (nextClosed != contraction.closed.end() && *nextClosed == cluster) {
            index = indexOf(tree.after(*nextClosed++));
            continue;
        }
        ofCluster[cluster] = ClusterId{open.names.add(tree.name(cluster))};
        open.parent.push_back(renumbered(tree.parent(cluster)));
        visible.wholeCluster.push_back(cluster);
    }
    if (open.names.empty()) return;
    for (const NodeId node : visible.graph.nodes()) {
        const ClusterId closed = visible.closedCluster[node];
        open.ofNode.push_back(
            renumbered(closed == noCluster ? tree.clusterOf(visible.wholeNode[node]) : tree.parent(closed)));
    }
}

void keepDeclaredRoots(VisibleGraph& visible, const Graph& whole) {
    NodeVector<bool> isRoot(visible.graph.nodeCount());
    for (const NodeId root : whole.declaredTree.roots) {
        const NodeId node = visible.ofNode[root];
        if (!isRoot[node]) visible.graph.declaredTree.roots.push_back(node);
        isRoot[node] = true;
    }
}

}  // namespace

VisibleGraph makeVisibleGraph(const Graph& graph, const ClusterTree& tree, const Contraction& contraction) {
    VisibleGraph visible{.graph = {.directed = graph.directed}};
    addVisibleNodes(visible, graph, tree, contraction);
    addVisibleEdges(visible, graph, contraction);
    addOpenClusters(visible, tree, contraction);
    keepDeclaredRoots(visible, graph);
    return visible;
}

}  // namespace orrery
