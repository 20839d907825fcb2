#pragma once

#include "engine/scene/laid_out_graph.hpp"

namespace orrery::engine {

/// For each node what shows in its place: itself, its folded ancestor, a member of its closed cluster, or
/// noNode if it is filtered out or its cluster is hidden. Empty if nothing is hidden. In a tree, the
/// ancestors of what a value filter or a query keeps stay too. `contraction` may be null.
NodeVector<NodeId> findStandIns(const LaidOutGraph& laidOut, const Hiding& hiding,
                                const ClusterView& clusters, const Contraction* contraction);

}  // namespace orrery::engine
