#pragma once

#include "layouts3d/planar/plane_graph.hpp"

namespace orrery::planar {

/// Puts two nodes on every loop and one on all but the first of parallel edges, so that the graph is simple.
void subdivideRepeats(PlaneGraph& plane);

/// Adds edges to a connected simple graph until no node is twice on a face (after Read 1987). The face on
/// the left of `outer` keeps all its nodes.
void makeBiconnected(PlaneGraph& plane, Dart outer);

/// Adds edges to a biconnected simple graph until all faces are triangles. It stays simple.
void triangulate(PlaneGraph& plane);

}  // namespace orrery::planar
