#pragma once

#include "engine/scene/theme.hpp"
#include "layouts3d/clustering/cluster_tree.hpp"

namespace orrery::engine {

/// From -1 to 1, with each far from those just before it.
double scattered(std::size_t number);

/// Lighter for an amount up to 1, and darker down to -1.
Color shaded(Color color, double amount);

/// The largest of the clusters that divide the graph get the palette's colours, the next ones lighter and
/// darker forms of them, and a cluster's children shades of its own.
ClusterVector<Color> colorClusters(const ClusterTree& tree, std::uint32_t nodeCount, const Palette& palette,
                                   const Theme& theme);

/// Those clusters, the largest first.
std::vector<ClusterId> dividingClusters(const ClusterTree& tree, std::uint32_t nodeCount);

/// The palette's colours and some more. Hulls and names tell clusters apart too, so they can take more hues
/// than a legend could.
std::vector<Color> clusterHues(const Palette& palette, const Theme& theme);

/// The colours of all clusters, given one for each of dividingClusters().
ClusterVector<Color> withShadesInside(const ClusterTree& tree, std::uint32_t nodeCount,
                                      std::span<const Color> dividing, const Theme& theme);

}  // namespace orrery::engine
