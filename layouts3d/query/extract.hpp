#pragma once

#include <vector>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Copies what belongs to some nodes and to the edges between them. Both keep their order.
class Extraction {
public:
    /// `nodes` must be ascending. The graph must outlive this.
    Extraction(const Graph& whole, std::vector<NodeId> nodes);

    const std::vector<NodeId>& nodes() const { return nodes_; }

    /// With its attributes, the clusters that have members in it, and what is left of the declared tree.
    Graph graph() const;
    /// A map's regions and a hyperbolic drawing's steps are left out.
    Drawing partOf(const Drawing& drawing) const;
    DeclaredTree partOf(const DeclaredTree& tree) const;

private:
    Clusters clusters() const;

    const Graph& whole_;
    std::vector<NodeId> nodes_;
    std::vector<EdgeId> edges_;
    NodeVector<NodeId> ownNode_;  ///< noNode for one that is left out.
};

}  // namespace orrery
