#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "layouts3d/graph/attributes.hpp"
#include "layouts3d/graph/ids.hpp"
#include "layouts3d/graph/string_table.hpp"

namespace orrery {

inline constexpr std::uint32_t maxNodes = 100'000'000;
inline constexpr std::uint32_t maxEdges = 500'000'000;

struct Edge {
    NodeId source;
    NodeId target;

    NodeId opposite(NodeId end) const { return end == source ? target : source; }
    bool operator==(const Edge&) const = default;
};

/// Nested groups of nodes, as a file gives them.
struct Clusters {
    StringPool names;
    ClusterVector<ClusterId> parent;  ///< noCluster at the top.
    NodeVector<ClusterId> ofNode;     ///< The innermost one, or noCluster. Empty if there are no clusters.
};

/// What a file says about its hierarchy. Either part may be empty; findHierarchy() works out the rest.
struct DeclaredTree {
    std::vector<NodeId> roots;
    std::vector<EdgeId> edges;
};

/// A multigraph in flat arrays. Loops and parallel edges are kept. All text is valid UTF-8.
struct Graph {
    bool directed = false;
    StringPool ids;     ///< One a node, unique.
    StringPool labels;  ///< One a node (empty text: no label), or none at all if the ids serve as labels.
    EdgeVector<Edge> edges;
    Attributes nodeAttributes;
    Attributes edgeAttributes;
    Clusters clusters;
    DeclaredTree declaredTree;

    std::uint32_t nodeCount() const { return ids.size(); }
    std::uint32_t edgeCount() const { return static_cast<std::uint32_t>(edges.size()); }
    IdRange<NodeId> nodes() const { return IdRange<NodeId>(nodeCount()); }
    std::string_view id(NodeId node) const { return ids[indexOf(node)]; }
    std::string_view label(NodeId node) const { return labels.empty() ? id(node) : labels[indexOf(node)]; }
};

/// Edge ends at each node; a loop counts twice.
NodeVector<std::uint32_t> degrees(const Graph& graph);

/// Null if the edges have no numeric weights. They may be missing (NaN), zero or negative.
const NumberColumn* edgeWeights(const Graph& graph);

struct Components {
    NodeVector<std::uint32_t> ofNode;  ///< Numbered in the order of their first nodes.
    std::uint32_t count = 0;
};

/// Connected components, whichever way the edges point.
Components findComponents(const Graph& graph);

}  // namespace orrery
