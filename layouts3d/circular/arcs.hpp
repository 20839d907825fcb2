#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Bows the edges between nodes on a circle about the origin into arcs that meet it squarely. Those are the
/// lines of Poincaré's disc, as chords are of Klein's, so the same pairs cross; but short ones no longer hide
/// in the rim. Edges no longer than `straightUpTo` stay straight.
Bends bowChords(const Graph& graph, const NodeVector<glm::dvec3>& positions, double straightUpTo);

}  // namespace orrery
