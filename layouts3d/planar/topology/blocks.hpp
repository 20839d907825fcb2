#pragma once

#include <vector>

#include "layouts3d/graph/graph.hpp"

namespace orrery::planar {

/// A biconnected component, a bridge or a loop, with numbers of its own.
struct Block {
    NodeVector<NodeId> wholeNode;
    EdgeVector<EdgeId> wholeEdge;
    EdgeVector<Edge> edges;

    std::uint32_t nodeCount() const { return static_cast<std::uint32_t>(wholeNode.size()); }
};

/// The blocks of a connected graph (Hopcroft and Tarjan 1973). The one with most edges comes first, and each
/// later one shares its node 0, and no other, with those before it.
std::vector<Block> findBlocks(const Graph& graph);

}  // namespace orrery::planar
