#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "layouts3d/query/graph_index.hpp"

namespace orrery {

/// Chooses the nodes that meet all its conditions. Nodes are named as requireNode() takes them.
struct PartRequest {
    static constexpr std::size_t longestWalk = 200;

    std::string where;  ///< A query.
    std::optional<std::string> under;
    /// What `from` reaches, or what reaches `to`. With both, a shortest path, or all paths within `steps`.
    std::optional<std::string> from;
    std::optional<std::string> to;
    /// How far from those, or else how far below `under` or the roots.
    std::optional<std::uint32_t> steps;
    std::vector<std::string> walk;    ///< The nodes visited, the first first; see drawWalk().
    std::optional<std::string> root;  ///< That of the hierarchy in which the part is chosen.

    bool followsEdges() const { return from || to || !walk.empty(); }
    bool isWhole() const { return where.empty() && !under && !steps && !followsEdges(); }
    /// Throws UsageError for what is wrong with any graph.
    void check() const;

    bool operator==(const PartRequest&) const = default;
};

/// The nodes that a request names; noNode for those that it does not.
struct PartAnchors {
    NodeId under = noNode;
    NodeId from = noNode;
    NodeId to = noNode;
    std::vector<NodeId> walk;
};

/// The nodes that a request chooses.
struct Selection {
    PartAnchors anchors;
    /// The nearest first if the request has somewhere to start from, and otherwise ascending.
    std::vector<NodeId> nodes;
    /// From `from`, or else to `to`. Empty if there is neither.
    NodeVector<std::uint32_t> steps;
    /// The tree that the nodes hang in. Empty if they are part of a network.
    NodeVector<EdgeId> parentEdge;
    std::vector<std::string> notices;
};

/// Linear in the graph. Throws UsageError, Error for a node that the graph lacks, and Cancelled.
Selection selectNodes(const PartRequest& request, const QueryScope& scope, Progress& progress);

/// A part of a graph as a document of its own.
struct Part {
    Document document;               ///< Its notices are only those about the part.
    std::vector<NodeId> wholeNodes;  ///< Ascending: what each of its nodes is in the whole.
    PartAnchors anchors;
};

/// Ascending: the selected nodes and, in a tree, their ancestors.
std::vector<NodeId> nodesOfPart(const Selection& selection, const Graph& graph);

/// The number that a node of the whole has in the part with these nodes; noNode if it is not among them.
NodeId placeAmong(std::span<const NodeId> wholeNodes, NodeId node);

/// The nodesOfPart() and all edges between them. A file's coordinates are
/// kept unless they are those of a tree's layout. Also throws Error if no node is selected.
Part takePart(const PartRequest& request, const QueryScope& scope, Progress& progress);

/// The same by the request's own hierarchy, or the document itself for the whole.
Document partOf(Document whole, const PartRequest& request, Progress& progress);

/// The hierarchy in which the request is meant.
Hierarchy hierarchyFor(const PartRequest& request, const Graph& graph);

}  // namespace orrery
