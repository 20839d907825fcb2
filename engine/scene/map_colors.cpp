#include "engine/scene/map_colors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "engine/scene/cluster_colors.hpp"

namespace orrery::engine {
namespace {

/// The choice takes quadratic time, so smaller clusters than these take the hues in turn.
constexpr std::size_t mostRegionsCompared = 200;

/// A cluster as seen from the front.
struct MapRegion {
    glm::dvec2 centre{};
    double radius = 0;
};

MapRegion mapRegionOf(const Drawing& drawing, std::span<const NodeId> members) {
    const double count = std::max(1.0, static_cast<double>(members.size()));
    MapRegion region;
    for (const NodeId node : members) region.centre += glm::dvec2(drawing.positions[node]) / count;
    double variance = 0;
    for (const NodeId node : members) {
        const glm::dvec2 offset = glm::dvec2(drawing.positions[node]) - region.centre;
        variance += glm::dot(offset, offset) / count;
    }
    region.radius = std::sqrt(2 * variance);
    return region;
}

/// 1 for equal colours, and 0 for those that nobody would confuse. Lightness counts little, because it also
/// shows density and depth.
double colorLikeness(Color a, Color b) {
    const auto opponents = [](Color color) {
        const glm::dvec3 channels = glm::dvec3(color.r, color.g, color.b) / 255.0;
        return glm::dvec3(channels.r - channels.g, 0.7 * ((channels.r + channels.g) / 2 - channels.b),
                          0.5 * glm::dot(channels, glm::dvec3(0.3, 0.6, 0.1)));
    };
    const double likeness = std::max(0.0, 1 - glm::distance(opponents(a), opponents(b)) / 0.55);
    return likeness * likeness;
}

/// Gives each region in turn the hue that is least like those near it.
class HueChooser {
public:
    /// The regions come largest first. There may be fewer than `count`, the number of clusters.
    HueChooser(std::vector<MapRegion> regions, std::size_t count, std::vector<Color> hues)
        : regions_(std::move(regions)), free_(std::move(hues)) {
        double area = 0;
        for (const MapRegion& region : regions_) area += region.radius * region.radius;
        nearGap_ = 0.2 * std::sqrt(area) + 1e-9;

        while (chosen_.size() < std::min(count, clustersWithOwnHue)) {
            chosen_.push_back(bestFor(chosen_.size(), 0));
            std::erase(free_, chosen_.back());
        }
        while (chosen_.size() < count) chosen_.push_back(bestFor(chosen_.size(), chosen_.size()));
        // The first choices were made without knowing the later ones.
        for (std::size_t at = clustersWithOwnHue; at < regions_.size(); ++at) chosen_[at] = bestFor(at, at);
    }

    const std::vector<Color>& chosen() const { return chosen_; }

private:
    /// The free hue at `turn`, unless another is clearly better.
    Color bestFor(std::size_t at, std::size_t turn) const {
        constexpr double preference = 0.02;
        const Color usual = free_[turn % free_.size()];
        if (at >= regions_.size()) return usual;
        return std::ranges::min(free_, {},
                                [&](Color hue) { return clash(at, hue) + (hue == usual ? 0 : preference); });
    }

    double clash(std::size_t at, Color hue) const {
        double sum = 0;
        for (std::size_t other = 0; other < std::min(chosen_.size(), regions_.size()); ++other) {
            if (other == at) continue;
            const double gap = glm::distance(regions_[at].centre, regions_[other].centre) -
                               regions_[at].radius - regions_[other].radius;
            // A speck hardly matters to a large region.
            const double weight = std::min(1.0, regions_[other].radius / (regions_[at].radius + 1e-9));
            sum += weight * colorLikeness(hue, chosen_[other]) /
                   (1 + std::pow(std::max(gap, 0.0) / nearGap_, 3));
        }
        return sum;
    }

    std::vector<MapRegion> regions_;
    std::vector<Color> free_;
    std::vector<Color> chosen_;
    double nearGap_ = 0;  ///< Regions this far apart count half as much as those that touch.
};

}  // namespace

ClusterVector<Color> colorMap(const LaidOutGraph& laidOut, const Palette& palette, const Theme& theme) {
    const ClusterTree& tree = *laidOut.clusters();
    const std::uint32_t nodeCount = laidOut.graph().nodeCount();
    const std::vector<ClusterId> clusters = dividingClusters(tree, nodeCount);
    std::vector<MapRegion> regions;
    while (!laidOut.isDraft && regions.size() < std::min(clusters.size(), mostRegionsCompared))
        regions.push_back(mapRegionOf(*laidOut.drawing, tree.members(clusters[regions.size()])));
    const HueChooser chooser(std::move(regions), clusters.size(), clusterHues(palette, theme));
    return withShadesInside(tree, nodeCount, chooser.chosen(), theme);
}

}  // namespace orrery::engine
