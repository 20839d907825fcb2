#pragma once

#include "engine/scene/laid_out_graph.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {

/// So many of the largest clusters of a map have a hue that no other has.
inline constexpr std::size_t clustersWithOwnHue = 6;

/// For a layout that maps clusters: as colorClusters(), but regions that lie near one another get unlike
/// hues. In a draft only their sizes count, so that the colours do not flicker.
ClusterVector<Color> colorMap(const LaidOutGraph& laidOut, const Palette& palette, const Theme& theme);

}  // namespace orrery::engine
