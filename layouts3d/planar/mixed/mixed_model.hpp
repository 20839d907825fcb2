#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/planar/job.hpp"

namespace orrery::planar {

/// Gutwenger and Mutzel, "Planar Polyline Drawings with Good Angular Resolution", 1998, with the steps of its
/// section 5. Linear time. A small graph is drawn from several embeddings, and the neatest is kept.
Drawing mixedModel(const Job& job);

}  // namespace orrery::planar
