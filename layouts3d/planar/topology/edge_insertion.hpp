#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/planar/plane_graph.hpp"

namespace orrery::planar {

/// A plane graph in which further nodes stand for crossings. It may hold lone nodes and unattached edges.
struct CrossedGraph {
    PlaneGraph plane;
    /// For each edge of the graph. The pieces all point the same way, which need not be the edge's own.
    EdgeVector<EdgeId> firstPiece;
    std::uint32_t crossings = 0;
};

/// Planarises a loopless graph that is biconnected but for lone nodes: a maximal planar subgraph, the other
/// edges along shortest paths in the dual (Batini, Talamo and Tamassia 1984), then edges and whole nodes
/// taken out and put back while that helps (Gutwenger and Mutzel 2004; Chimani, Ilsen and Wiedera 2021). The
/// best of several starts is kept. `share` is the part of a layout's work that it may use. Throws TooTangled.
CrossedGraph insertEdges(std::uint32_t nodes, const EdgeVector<Edge>& edges, double share, Random& random,
                         Progress& progress);

}  // namespace orrery::planar
