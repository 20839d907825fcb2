#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "layouts3d/formats/builder/attribute_builder.hpp"
#include "layouts3d/formats/builder/placement.hpp"
#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// What every reader fills. It takes nodes, edges and their properties in any order, and enforces the limits.
class GraphBuilder {
public:
    explicit GraphBuilder(Source& source);

    bool directed = true;
    DecimalMark likelyDecimalMark = DecimalMark::Point;
    /// Off for files whose attributes mean nothing but themselves. See conventions.hpp.
    bool followsConventions = true;
    AttributeBuilder<NodeId> nodeAttributes;
    AttributeBuilder<EdgeId> edgeAttributes;
    Placement placement;
    DeclaredTree declaredTree;
    /// Set by a reader that finds the file to be of a narrower format than it was called for.
    std::string_view format;

    /// The node of that id, which is added if it is new.
    NodeId node(std::string_view id);
    /// Always a new node, for trees whose names may repeat or be missing. The name is its label, and its id
    /// too if that is free.
    NodeId addNamedNode(std::string_view name);
    /// Adds the nodes "first" to "first + count - 1" that a header announces at `place`.
    void addNumberedNodes(std::uint64_t first, std::uint64_t count, const char* place,
                          std::string_view prefix = "");
    /// Fails if the file is too short for so many nodes.
    void checkAnnouncedNodes(std::uint64_t count, const char* place) const;
    std::optional<NodeId> find(std::string_view id) const;
    std::string_view id(NodeId node) const { return ids_[indexOf(node)]; }
    std::uint32_t nodeCount() const { return ids_.size(); }

    /// For formats that list their nodes. An id that was listed before gets a node of its own, with a notice.
    NodeId declareNode(std::string_view id, const char* place);
    /// For tables, in which a node has a row for each of its parents.
    NodeId declareRow(std::string_view id, const char* place);
    /// Gives a notice if edges named nodes that were never declared.
    void noticeUndeclaredNodes();

    /// Names the cells that keep columns of numbers from being numeric. The source must still have its text.
    void noticeStrayCells(Source& source);

    /// A node without a label shows its id.
    void setLabel(NodeId node, std::string_view label);

    EdgeId addEdge(NodeId source, NodeId target);
    /// Adds the ends too if they are new. Fails if one is empty.
    EdgeId addEdge(std::string_view sourceId, std::string_view targetId, const char* place);
    /// Source, target, source, target and so on. On a large graph, this is much faster than one at a time.
    void addEdges(std::span<const std::string_view> endIds);
    const EdgeVector<Edge>& edges() const { return edges_; }

    /// The parent must have been added before.
    ClusterId addCluster(std::string_view name, ClusterId parent = noCluster);
    /// A node may go on from a cluster into a child of it. Otherwise it stays in its first, with a notice.
    void putInCluster(NodeId node, ClusterId cluster);
    /// The container stays a node, and names a cluster that holds it and its members.
    void putInContainer(NodeId node, NodeId container);
    /// Makes it a container even if nothing is put in it.
    void markContainer(NodeId node) { markedContainers_.push_back(node); }
    /// Forgets all clusters and containers, for a second file that has its own.
    void dropClusters();

    Document finish() &&;

private:
    /// False if it was declared before.
    bool markDeclared(NodeId node);
    void clusterContainers();
    ClusterId clusterOfContainer(NodeId container, NodeVector<ClusterId>& namedBy);
    void noticeSecondClusters();
    std::string_view label(NodeId node) const;
    StringPool finishLabels() const;

    Source& source_;
    StringTable ids_;
    NodeVector<bool> declared_;
    StringPool labelTexts_;
    NodeVector<std::uint32_t> labelOf_;
    EdgeVector<Edge> edges_;
    Clusters clusters_;
    NodeVector<NodeId> containerOf_;
    std::vector<NodeId> markedContainers_;
    NodeVector<bool> hasSecondCluster_;
};

}  // namespace orrery::formats
