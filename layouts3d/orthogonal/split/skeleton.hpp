#pragma once

#include <span>
#include <vector>

#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// The graph that splits act on in place of any graph: it has no loops and degree six at most. A loop gets a
/// vertex in its middle. A node of higher degree becomes a chain of vertices that share out its edges, joined
/// by spine edges; these are kept straight, and the chain is drawn as a box. Nodes and edges keep their ids.
class Skeleton {
public:
    explicit Skeleton(const Graph& original);

    const Graph& graph() const { return graph_; }
    bool isSpine(EdgeId edge) const { return indexOf(edge) >= firstSpine_; }

    /// The first vertex of the chain that a vertex is in. Most are chains of one.
    NodeId head(NodeId vertex) const { return head_[vertex]; }
    /// Empty unless the vertex is a head.
    std::span<const NodeId> chain(NodeId head) const { return chains_[head]; }

    /// A drawing of the skeleton as one of the original graph.
    GridDrawing fleshedOut(const GridDrawing& drawing) const;

private:
    NodeId addVertex(NodeId head);

    Graph graph_;
    std::uint32_t originalNodes_;
    std::uint32_t firstSpine_ = 0;
    NodeVector<NodeId> head_;
    NodeVector<std::vector<NodeId>> chains_;
    EdgeVector<EdgeId> secondHalf_;  ///< Of each original edge that is a loop.
};

}  // namespace orrery
