#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// A spanning forest with one tree for each component, or for each root that the file declares.
struct Hierarchy {
    /// All nodes breadth first: the roots, then each node's children side by side in the file's order.
    std::vector<NodeId> order;
    /// The children of order[i] are order[childStarts[i]] up to order[childStarts[i + 1]].
    std::vector<std::uint32_t> childStarts{0};
    NodeVector<std::uint32_t> rank;  ///< A node's place in `order`.

    NodeVector<NodeId> parent;      ///< noNode for a root.
    NodeVector<EdgeId> parentEdge;  ///< noEdge for a root.
    NodeVector<std::uint32_t> depth;
    NodeVector<std::uint32_t> size;  ///< Nodes in the subtree, its top included.
    std::vector<EdgeId> crossLinks;  ///< The edges outside the forest, ascending.

    std::span<const NodeId> roots() const { return {order.data(), childStarts.front()}; }
    std::span<const NodeId> children(NodeId node) const {
        return {order.data() + childStarts[rank[node]], order.data() + childStarts[rank[node] + 1]};
    }
    /// The node and its brothers and sisters; roots are siblings of one another.
    std::span<const NodeId> siblings(NodeId node) const {
        return parent[node] == noNode ? roots() : children(parent[node]);
    }
    std::uint32_t height() const { return order.empty() ? 0 : depth[order.back()]; }

    NodeId rootOf(NodeId node) const;
    /// The child with the most descendants; noNode for a leaf.
    NodeId largestChild(NodeId node) const;
    /// The nodes from the root down to this one.
    std::vector<NodeId> pathTo(NodeId node) const;
    /// The node and its descendants, breadth first.
    std::vector<NodeId> subtree(NodeId node) const;
    /// The form in which files store it.
    DeclaredTree declared() const;
};

/// Finds the hierarchy of any graph in linear time. A tree that the file declares is kept, and so are edges
/// that form a forest read from source to target, or from target to source. Otherwise each component is
/// searched breadth first from a root that reaches most of it, following the arrows where it can.
/// `root`, if given, becomes the root of its component.
Hierarchy findHierarchy(const Graph& graph, NodeId root = noNode);

}  // namespace orrery
