#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "layouts3d/graph/adjacency.hpp"

namespace orrery {

/// Which edges lead on from a node. In an undirected graph all do.
enum class Follow : std::uint8_t { Outgoing, Incoming, Both };

inline bool leadsOn(const Graph& graph, NodeId node, EdgeId edge, Follow follow) {
    if (!graph.directed || follow == Follow::Both) return true;
    return (follow == Follow::Outgoing ? graph.edges[edge].source : graph.edges[edge].target) == node;
}

/// What a breadth-first search has found.
struct Reach {
    static constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();

    std::vector<NodeId> nodes;  ///< The nearest first.
    NodeVector<std::uint32_t> steps;
    NodeVector<EdgeId> edgeBack;  ///< noEdge at the start and where the search did not come.

    /// The edges from the node back to the start. Empty if it was not reached.
    std::vector<EdgeId> wayBack(const Graph& graph, NodeId node) const;
};

Reach reachFrom(const Graph& graph, const Adjacency& adjacency, NodeId start, Follow follow,
                std::uint32_t mostSteps = Reach::unreached);

/// A path with the fewest edges between two nodes.
struct Connection {
    Follow follows = Follow::Both;  ///< As seen from its first node.
    std::vector<NodeId> nodes;      ///< Empty if there is no path.
    std::vector<EdgeId> edges;
};

/// Takes the first of `attempts` by which `to` can be reached.
Connection connect(const Graph& graph, const Adjacency& adjacency, NodeId from, NodeId to,
                   std::span<const Follow> attempts);

}  // namespace orrery
