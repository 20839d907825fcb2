#include "layouts3d/formats/builder/graph_builder.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/formats/builder/cluster_columns.hpp"
#include "layouts3d/formats/builder/conventions.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::formats {
namespace {

constexpr std::uint32_t noLabel = TextColumn::missing;

template <class T>
void setGrowing(NodeVector<T>& values, NodeId node, T value, T filler) {
    if (indexOf(node) >= values.size()) values.resize(indexOf(node) + 1, filler);
    values[node] = value;
}

}  // namespace

// The table of numeric ids is sized so that it never takes more than twice the room of the text.
GraphBuilder::GraphBuilder(Source& source)
    : source_(source), ids_(static_cast<std::uint32_t>(source.text().size() / 4)) {}

NodeId GraphBuilder::node(std::string_view id) {
    const std::uint32_t index = ids_.intern(id);
    if (index >= maxNodes)
        source_.fail(fmt::format("has more than the limit of {} nodes; open a part of it", maxNodes));
    return NodeId{index};
}

NodeId GraphBuilder::addNamedNode(std::string_view name) {
    const NodeId added{nodeCount()};
    if (!name.empty() && node(name) == added) return added;
    std::string id = fmt::format("{}#{}", name, indexOf(added));
    while (node(id) != added) id += '\'';
    setLabel(added, name);
    return added;
}

void GraphBuilder::checkAnnouncedNodes(std::uint64_t count, const char* place) const {
    if (count > std::min<std::size_t>(maxNodes, maxUnlistedNodes + source_.text().size() / 2))
        source_.fail(place, fmt::format("announces {} nodes, more than the file has room for or the limits "
                                        "allow; check this line",
                                        count));
}

void GraphBuilder::addNumberedNodes(std::uint64_t first, std::uint64_t count, const char* place,
                                    std::string_view prefix) {
    checkAnnouncedNodes(count, place);
    for (std::uint64_t offset = 0; offset < count; ++offset) {
        source_.reach(place);
        node(fmt::format("{}{}", prefix, first + offset));
    }
}

std::optional<NodeId> GraphBuilder::find(std::string_view id) const {
    const auto index = ids_.find(id);
    return index ? std::optional(NodeId{*index}) : std::nullopt;
}

bool GraphBuilder::markDeclared(NodeId node) {
    if (indexOf(node) < declared_.size() && declared_[node]) return false;
    setGrowing(declared_, node, true, false);
    return true;
}

NodeId GraphBuilder::declareNode(std::string_view id, const char* place) {
    if (const NodeId first = node(id); markDeclared(first)) return first;
    source_.noticeRepeated(place, "kept a second node with an id that is taken; edges go to the first");
    const NodeId second = addNamedNode(id);
    markDeclared(second);
    return second;
}

NodeId GraphBuilder::declareRow(std::string_view id, const char* place) {
    const NodeId declared = node(id);
    if (!markDeclared(declared))
        source_.noticeRepeated(place, "merged a row with an earlier one of the same id");
    return declared;
}

void GraphBuilder::noticeUndeclaredNodes() {
    if (declared_.empty()) return;
    declared_.resize(nodeCount());
    const auto first = std::ranges::find(declared_, false);
    if (first == declared_.end()) return;
    source_.notice(fmt::format("added {} that the file refers to but does not list, such as {}",
                               counted(std::count(first, declared_.end(), false), "node"),
                               excerpt(ids_[static_cast<std::uint32_t>(first - declared_.begin())])));
}

void GraphBuilder::noticeStrayCells(Source& source) {
    nodeAttributes.noticeStrayCells(source, [&](NodeId node) { return "the node " + excerpt(id(node)); });
    edgeAttributes.noticeStrayCells(source, [&](EdgeId edge) {
        return fmt::format("the edge from {} to {}", excerpt(id(edges_[edge].source)),
                           excerpt(id(edges_[edge].target)));
    });
}

void GraphBuilder::setLabel(NodeId node, std::string_view label) {
    if (label != this->label(node)) setGrowing(labelOf_, node, labelTexts_.add(label), noLabel);
}

std::string_view GraphBuilder::label(NodeId node) const {
    return indexOf(node) < labelOf_.size() && labelOf_[node] != noLabel ? labelTexts_[labelOf_[node]]
                                                                        : id(node);
}

EdgeId GraphBuilder::addEdge(NodeId source, NodeId target) {
    if (edges_.size() >= maxEdges)
        source_.fail(fmt::format("has more than the limit of {} edges; open a part of it", maxEdges));
    makeRoom(edges_, edges_.size() + 1);
    edges_.push_back({source, target});
    return EdgeId{static_cast<std::uint32_t>(edges_.size() - 1)};
}

EdgeId GraphBuilder::addEdge(std::string_view sourceId, std::string_view targetId, const char* place) {
    if (sourceId.empty() || targetId.empty())
        source_.fail(place, fmt::format("an edge with an empty {}; fill it in or remove the edge",
                                        sourceId.empty() ? "source" : "target"));
    const NodeId source = node(sourceId);
    return addEdge(source, node(targetId));
}

void GraphBuilder::addEdges(std::span<const std::string_view> endIds) {
    ids_.prefetch(endIds);
    for (std::size_t at = 0; at < endIds.size(); at += 2) {
        const NodeId source = node(endIds[at]);
        addEdge(source, node(endIds[at + 1]));
    }
}

ClusterId GraphBuilder::addCluster(std::string_view name, ClusterId parent) {
    clusters_.parent.push_back(parent);
    return ClusterId{clusters_.names.add(name)};
}

void GraphBuilder::putInCluster(NodeId node, ClusterId cluster) {
    const ClusterId first = indexOf(node) < clusters_.ofNode.size() ? clusters_.ofNode[node] : noCluster;
    if (cluster == noCluster || cluster == first) return;
    if (first == noCluster || first == clusters_.parent[cluster]) {
        setGrowing(clusters_.ofNode, node, cluster, noCluster);
    } else if (clusters_.parent[first] != cluster) {
        setGrowing(hasSecondCluster_, node, true, false);
    }
}

void GraphBuilder::putInContainer(NodeId node, NodeId container) {
    const NodeId first = indexOf(node) < containerOf_.size() ? containerOf_[node] : noNode;
    if (first == noNode) {
        setGrowing(containerOf_, node, container, noNode);
    } else if (first != container) {
        setGrowing(hasSecondCluster_, node, true, false);
    }
}

void GraphBuilder::dropClusters() {
    clusters_ = {};
    containerOf_.clear();
    markedContainers_.clear();
    hasSecondCluster_.clear();
}

/// Adds the cluster if it is new, after those of the containers around it.
ClusterId GraphBuilder::clusterOfContainer(NodeId container, NodeVector<ClusterId>& namedBy) {
    std::vector<NodeId> chain;
    NodeId outer = container;
    for (; outer != noNode && namedBy[outer] == noCluster; outer = containerOf_[outer]) {
        chain.push_back(outer);
        if (chain.size() > nodeCount())
            source_.fail(fmt::format("the node {} contains itself; correct its parent", excerpt(id(outer))));
    }
    ClusterId cluster = outer == noNode ? noCluster : namedBy[outer];
    for (; !chain.empty(); chain.pop_back()) {
        const NodeId next = chain.back();
        cluster = namedBy[next] = addCluster(label(next).empty() ? id(next) : label(next), cluster);
        putInCluster(next, cluster);
    }
    return cluster;
}

void GraphBuilder::clusterContainers() {
    if (containerOf_.empty() && markedContainers_.empty()) return;
    containerOf_.resize(nodeCount(), noNode);
    NodeVector<ClusterId> namedBy(nodeCount(), noCluster);
    for (const NodeId container : markedContainers_) clusterOfContainer(container, namedBy);
    for (const NodeId member : containerOf_.ids())
        putInCluster(member, clusterOfContainer(containerOf_[member], namedBy));
}

void GraphBuilder::noticeSecondClusters() {
    const auto first = std::ranges::find(hasSecondCluster_, true);
    if (first == hasSecondCluster_.end()) return;
    const NodeId example{static_cast<std::uint32_t>(first - hasSecondCluster_.begin())};
    source_.notice(fmt::format("puts {} in two clusters, such as {}; kept each in its first",
                               counted(std::count(first, hasSecondCluster_.end(), true), "node"),
                               excerpt(id(example))));
}

StringPool GraphBuilder::finishLabels() const {
    StringPool labels;
    if (!labelOf_.empty())
        for (const NodeId node : IdRange<NodeId>(nodeCount())) labels.add(label(node));
    return labels;
}

Document GraphBuilder::finish() && {
    if (const auto comma = source_.options().table.decimalComma)
        likelyDecimalMark = *comma ? DecimalMark::Comma : DecimalMark::Point;
    Document document;
    Graph& graph = document.graph;
    graph.directed = source_.options().directed.value_or(directed);
    graph.edges = std::move(edges_);
    graph.nodeAttributes = std::move(nodeAttributes).finish(nodeCount(), likelyDecimalMark, source_);
    graph.edgeAttributes = std::move(edgeAttributes).finish(graph.edgeCount(), likelyDecimalMark, source_);
    if (followsConventions) applyConventions(graph, *this, source_);

    clusterContainers();
    noticeSecondClusters();
    if (!clusters_.names.empty()) clusters_.ofNode.resize(nodeCount(), noCluster);
    graph.clusters = std::move(clusters_);
    graph.labels = finishLabels();
    graph.ids = std::move(ids_).release();
    if (followsConventions) dropClusterColumns(graph);
    graph.declaredTree = std::move(declaredTree);
    document.drawing = std::move(placement).finish(graph, source_);
    if (followsConventions && document.drawing) dropGeometryAttributes(graph, *document.drawing);
    document.notices = source_.notices();
    document.findings = source_.findings();
    return document;
}

}  // namespace orrery::formats
