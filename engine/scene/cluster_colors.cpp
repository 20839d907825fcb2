#include "engine/scene/cluster_colors.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace orrery::engine {

double scattered(std::size_t number) {
    return 2 * std::remainder(static_cast<double>(number) / std::numbers::phi, 1);
}

Color shaded(Color color, double amount) {
    return amount > 0 ? mix(color, rgb(0xffffff), amount) : mix(color, rgb(0), -0.7 * amount);
}

std::vector<ClusterId> dividingClusters(const ClusterTree& tree, std::uint32_t nodeCount) {
    const auto level = tree.atDepth(dividingDepth(tree, nodeCount));
    std::vector<ClusterId> clusters(level.begin(), level.end());
    std::ranges::sort(clusters, {},
                      [&](ClusterId cluster) { return std::pair(~tree.members(cluster).size(), cluster); });
    return clusters;
}

std::vector<Color> clusterHues(const Palette& palette, const Theme& theme) {
    std::vector<Color> hues = palette.categories;
    const bool onLight = theme.background.g > theme.text.g;
    for (const std::uint32_t hex :
         {0x9d86ffU, 0x8fcf4aU, 0xf2707aU, 0x45d6cdU, 0xc49a6cU, 0xd45fd6U, 0x6f86f5U})
        hues.push_back(shaded(rgb(hex), onLight ? -0.35 : 0));
    return hues;
}

ClusterVector<Color> colorClusters(const ClusterTree& tree, std::uint32_t nodeCount, const Palette& palette,
                                   const Theme& theme) {
    const std::vector<Color> hues = clusterHues(palette, theme);
    std::vector<Color> colors(tree.atDepth(dividingDepth(tree, nodeCount)).size());
    for (std::size_t rank = 0; rank < colors.size(); ++rank)
        colors[rank] = shaded(hues[rank % hues.size()], 0.55 * scattered(rank / hues.size()));
    return withShadesInside(tree, nodeCount, colors, theme);
}

ClusterVector<Color> withShadesInside(const ClusterTree& tree, std::uint32_t nodeCount,
                                      std::span<const Color> dividing, const Theme& theme) {
    ClusterVector<Color> colors(tree.size(), theme.neutral);
    for (std::size_t rank = 0; const ClusterId cluster : dividingClusters(tree, nodeCount))
        colors[cluster] = dividing[rank++];
    const std::uint32_t top = dividingDepth(tree, nodeCount);
    for (const ClusterId cluster : tree.ids()) {
        if (tree.depth(cluster) < top) continue;
        // Deeper down they stay as they are, or a long chain of clusters would drift to white or black.
        const std::uint32_t below = tree.depth(cluster) - top;
        const double range = below < 2 ? 0.3 / (1 + 2 * below) : 0;
        for (std::size_t at = 0; const ClusterId child : tree.children(cluster))
            colors[child] = shaded(colors[cluster], range * scattered(at++));
    }
    return colors;
}

}  // namespace orrery::engine
