#pragma once

#include "engine/scene/appearance.hpp"
#include "engine/scene/visible_geometry.hpp"

namespace orrery::engine {

/// What closed clusters add to the Appearance: their colours, and a legend that is true of what shows.
struct ClosedAppearance {
    ClusterVector<Color> colors;  ///< Empty if none is closed.
    Legend legend;
};

/// A closed cluster has its own colour if nodes are coloured by cluster. Otherwise it has that of its median
/// member on a scale, and else its members' commonest.
ClosedAppearance findClosedAppearance(const LaidOutGraph& laidOut, const Appearance& appearance,
                                      const VisibleGeometry& visible);

/// Whether a node is on show for itself, and not for a closed cluster.
bool showsOpenNode(const LaidOutGraph& laidOut, const VisibleGeometry& visible);

}  // namespace orrery::engine
