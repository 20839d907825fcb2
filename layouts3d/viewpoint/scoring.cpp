#include "layouts3d/viewpoint/scoring.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "layouts3d/core/random.hpp"
#include "layouts3d/viewpoint/clutter.hpp"
#include "layouts3d/viewpoint/separation.hpp"

namespace orrery {
namespace {

constexpr std::size_t mostScoredNodes = 1500;
constexpr std::size_t mostScoredSegments = 4500;
/// In pairs compared; the whole takes about a seventh of a second on one core.
constexpr double workASearch = 2.4e7;
constexpr std::size_t fewestDirections = 130;
constexpr std::size_t mostDirections = 1000;
/// Off every axis and diagonal.
constexpr glm::dvec3 ordinaryDirection(0.48, -0.6, -0.64);

/// A few parts of a fine drawing hardly ever meet. Enlarged to cover as much as the whole, they do.
Specimen enlargedToStandForAll(Specimen sample) {
    constexpr float longestGrowth = 0.1F;
    for (Specimen::Node& node : sample.nodes)
        node.radius = std::max(
            node.radius, std::min(node.radius / static_cast<float>(std::sqrt(sample.nodeShare)), 0.02F));
    const auto growth = static_cast<float>(1 / std::sqrt(sample.segmentShare) - 1) / 2;
    for (Specimen::Segment& segment : sample.segments) {
        const glm::vec3 along = segment.to - segment.from;
        const glm::vec3 added = along * std::min(growth, longestGrowth / (2 * glm::length(along) + 1e-9F));
        segment = {segment.from - added, segment.to + added, segment.isBent};
    }
    return sample;
}

/// People read specks that nearly touch as crowded too.
void giveElbowRoom(Specimen& specimen) {
    const auto least = static_cast<float>(0.16 / std::sqrt(static_cast<double>(specimen.nodes.size()) + 1));
    for (Specimen::Node& node : specimen.nodes) node.radius = std::max(node.radius, least);
}

std::vector<glm::vec3> randomChords(const Specimen& specimen) {
    constexpr int tries = 600;
    std::vector<glm::vec3> chords;
    Random random(1);
    const auto count = static_cast<std::uint32_t>(specimen.nodes.size());
    for (int at = 0; at < tries && count > 1; ++at) {
        const glm::vec3 from = specimen.nodes[random.below(count)].place;
        const glm::vec3 chord = specimen.nodes[random.below(count)].place - from;
        if (glm::length(chord) > 1e-6F) chords.push_back(glm::normalize(chord));
    }
    return chords;
}

double squared(double value) {
    return value * value;
}

}  // namespace

ViewScorer::ViewScorer(const Exhibit& exhibit, const ViewpointOptions& options)
    : options_(options),
      specimen_(sampleExhibit(exhibit, mostScoredNodes, mostScoredSegments)),
      counted_(specimen_),
      shape_(principalAxes(specimen_)),
      chords_(randomChords(specimen_)),
      affordable_(mostDirections) {
    if (options.measure == ViewMeasure::Rotational || options.measure == ViewMeasure::Observed) {
        constexpr std::size_t partsASearch = 2'400'000;
        const std::size_t parts = specimen_.nodes.size() + specimen_.segments.size();
        affordable_ = std::clamp(partsASearch / (parts + 1), mostDirections / 2, mostDirections);
        return;
    }
    constexpr double mostWork = workASearch / fewestDirections;
    for (Specimen sample = specimen_;;) {
        counted_ = enlargedToStandForAll(sample);
        if (options.measure == ViewMeasure::Balanced) giveElbowRoom(counted_);
        if (options.measure == ViewMeasure::Occlusion) counted_.segments = sample.segments;
        const double work = clutterWork(counted_.seenAlong(ordinaryDirection));
        affordable_ = std::min(static_cast<std::size_t>(workASearch / (work + 1)), mostDirections);
        if (work <= mostWork) break;
        sample.thin(std::min(std::sqrt(mostWork / work), 0.9));
    }
}

glm::dvec3 ViewScorer::facing(const glm::dvec3& direction) const {
    const double away = options_.stance == Stance::Sideways || direction.y == 0 ? direction.z : direction.y;
    return away > 0 ? -direction : direction;
}

double ViewScorer::score(const glm::dvec3& direction, double floor) const {
    const glm::dvec3 ahead = facing(glm::normalize(direction));
    if (options_.measure == ViewMeasure::Balanced) return -balancedCost(ahead);
    const Specimen seen = counted_.seenAlong(ahead);
    if (options_.measure == ViewMeasure::Rotational) return rotationalSeparation(seen, floor);
    if (options_.measure == ViewMeasure::Observed) return observedSeparation(seen, floor);
    const Clutter clutter = findClutter(seen);
    // Nodes or edges on one another count as crossings too, or the winner would be a view that hides
    // everything.
    const std::uint64_t others =
        options_.measure == ViewMeasure::Crossings ? clutter.crossings : clutter.nodesOnEdges.count;
    return 0 - static_cast<double>(clutter.nodesOnNodes.count + clutter.edgesAlongEdges.count + others);
}

/// Counts enter as logarithms, so that a tenth fewer is worth the same in any drawing.
double ViewScorer::balancedCost(const glm::dvec3& direction) const {
    const Clutter clutter = findClutter(counted_.seenAlong(direction));
    const double fewNodes = 1 + 0.02 * static_cast<double>(counted_.nodes.size());
    const double fewSegments = 3 + 0.05 * static_cast<double>(counted_.segments.size());
    return 0.3 * std::log1p(static_cast<double>(clutter.crossings) / fewSegments) +
           0.4 * std::log1p(clutter.nodesOnNodes.depth / fewNodes) +
           0.2 * std::log1p(clutter.nodesOnEdges.depth / fewNodes) +
           0.2 * std::log1p(clutter.edgesAlongEdges.depth / fewSegments) + 3 * projectionStress(direction) +
           postureCost(direction);
}

/// How far the distances in the picture are from those in space, at the best scale.
double ViewScorer::projectionStress(const glm::dvec3& direction) const {
    double sum = 0;
    double squares = 0;
    for (const glm::vec3& chord : chords_) {
        const double kept = std::max(1 - squared(glm::dot(glm::dvec3(chord), direction)), 0.0);
        sum += std::sqrt(kept);
        squares += kept;
    }
    return squares > 0 ? 1 - sum * sum / (squares * static_cast<double>(chords_.size())) : 1;
}

double ViewScorer::postureCost(const glm::dvec3& direction) const {
    const double steepness = std::asin(std::clamp(-direction.y, -1.0, 1.0));
    switch (options_.stance) {
        case Stance::Sideways: return 12 * (squared(steepness - 0.12) + squared(direction.x - 0.33));
        case Stance::Downward: {
            // A low, wide hierarchy is seen more from above.
            const bool low = std::abs(shape_.axes[2].y) > 0.8 && shape_.spread[2] < 0.4 * shape_.spread[0];
            return 24 * squared(steepness - (low ? 0.52 : 0.37));
        }
        case Stance::Level:
            return 3 * squared(steepness - 0.38) +
                   0.6 * squared(std::max(squared(direction.x), squared(direction.z)));
        case Stance::Free: break;
    }
    // No principal axis should be seen end on, unless the drawing has little depth along it.
    const glm::dvec3 endOn = direction * shape_.axes;
    const glm::dvec3 lost = endOn * endOn * endOn * endOn * shape_.spread;
    return 0.3 * (lost.x + lost.y + lost.z) / (shape_.spread[0] + 1e-12);
}

}  // namespace orrery
