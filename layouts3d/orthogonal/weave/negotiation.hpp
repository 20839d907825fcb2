#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/orthogonal/weave/loom.hpp"

namespace orrery {

/// Routes the loose edges, with any number of bends, by negotiated congestion (McMurchie and Ebeling 1995):
/// an edge may displace others, and a point grows dearer each time it is fought over. Returns false, with
/// some edges still loose, once their number stops falling.
bool negotiate(Loom& loom, Random& random, Progress& progress);

/// What stops negotiation is mostly a node hemmed in by other nodes or the wall. Moves the more hemmed-in end
/// of each loose edge to a nearby place with none of them around it, if there is one, and leaves its edges
/// loose.
void moveStuckNodes(Loom& loom, Random& random);

}  // namespace orrery
