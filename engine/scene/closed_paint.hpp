#pragma once

#include "engine/scene/paint.hpp"
#include "engine/scene/pose.hpp"

namespace orrery::engine {

/// What a pose adds to a paint: the colours of its closed clusters, and a legend that is true of what shows.
struct ClosedPaint {
    ClusterVector<Color> colors;  ///< Empty if none is closed.
    Legend legend;
};

/// A closed cluster has its own colour if nodes are coloured by cluster. Otherwise it has that of its median
/// member on a scale, and else its members' commonest.
ClosedPaint paintClosed(const Subject& subject, const Paint& paint, const Pose& pose);

/// Whether a node is on show for itself, and not for a closed cluster.
bool showsOpenNode(const Subject& subject, const Pose& pose);

}  // namespace orrery::engine
