#include "engine/graphics/splats.hpp"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace orrery::engine {

void SplatBatch::complete() {
    // The pieces of an edge stay together.
    std::ranges::sort(segments, std::greater(),
                      [](const Segment& segment) { return std::pair(segment.endurance(), segment.edge); });
    for (std::size_t level = 0; level < levels; ++level) kept.at(level) = segmentsKeptAt(quantumAt(level));
    glm::vec3 low(1e30F);
    glm::vec3 high(-1e30F);
    const auto include = [&](glm::vec3 place) {
        low = glm::min(low, place);
        high = glm::max(high, place);
    };
    for (const Splat& splat : splats) {
        include(splat.position);
        mostRadius = std::max(mostRadius, splat.radius);
        mostLeastRadius = std::max(mostLeastRadius, splat.leastRadius);
    }
    for (const Segment& segment : segments) {
        include(segment.anchor);
        mostSegmentSize = std::max(mostSegmentSize, segment.size);
        longestSegment = std::max(longestSegment, glm::distance(segment.from, segment.to));
    }
    if (markCount() == 0) return;
    coreCentre = (low + high) / 2.0F;
    coreRadius = glm::distance(low, high) / 2;
}

std::uint32_t SplatBatch::segmentsKeptAt(float quantum) const {
    const auto lasts = [&](const Segment& segment) { return segment.endurance() > quantum; };
    return static_cast<std::uint32_t>(std::ranges::partition_point(segments, lasts) - segments.begin());
}

float quantumWithin(const ByLevel& amounts, double most) {
    if (amounts.front() <= most) return SplatBatch::quantumAt(0);
    for (std::size_t level = 1; level < amounts.size(); ++level)
        if (const double before = amounts.at(level - 1); amounts.at(level) <= most)
            return SplatBatch::quantumAt(level - 1) *
                   static_cast<float>(std::exp2((before - most) / (before - amounts.at(level))));
    return SplatBatch::quantumAt(amounts.size() - 1) * static_cast<float>(amounts.back() / most);
}

}  // namespace orrery::engine
