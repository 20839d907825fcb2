#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::planar {

/// A connected graph numbered breadth first. The planar methods hop from neighbour to neighbour, and are much
/// faster on a large graph if those lie together in memory.
class Renumbering {
public:
    explicit Renumbering(const Graph& original);

    const Graph& graph() const { return graph_; }
    /// A drawing of graph() in the original's numbers.
    Drawing restore(const Drawing& drawing) const;

private:
    Graph graph_;
    NodeVector<NodeId> newNode_;
    EdgeVector<EdgeId> newEdge_;
};

}  // namespace orrery::planar
