#pragma once

#include "layouts3d/planar/job.hpp"
#include "layouts3d/planar/shape/compaction.hpp"

namespace orrery::planar {

struct CompactedDrawing {
    Drawing before;  ///< The same shape with its first valid coordinates.
    Drawing after;
};

/// Topology, shape, metrics (Tamassia, Di Battista and Batini 1988). A small graph is drawn from several
/// embeddings, and the neatest is kept.
CompactedDrawing orthogonal2d(const Job& job, Compactor compactor);

}  // namespace orrery::planar
