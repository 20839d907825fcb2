#include "layouts3d/viewpoint/clutter.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/viewpoint/plane_grid.hpp"

namespace orrery {
namespace {

/// Edges that are closer than this look like one. It is about the width at which they are drawn.
float edgeWidthOf(const Specimen& seen) {
    if (seen.nodes.empty()) return 0;
    return 0.7F * std::ranges::min(seen.nodes, {}, &Specimen::Node::radius).radius;
}

/// The nodes' boxes, then the segments'.
std::vector<PlaneBox> boxesOf(const Specimen& seen) {
    std::vector<PlaneBox> boxes;
    boxes.reserve(seen.nodes.size() + seen.segments.size());
    for (const auto& [place, radius] : seen.nodes) boxes.push_back(PlaneBox::around(place, place, radius));
    const float width = edgeWidthOf(seen);
    for (const auto& [from, to, isBent] : seen.segments)
        boxes.push_back(PlaneBox::around(from, to, isBent ? width : 0));
    return boxes;
}

/// Whether the other segment's ends lie on opposite sides of this one's line.
bool separates(const Specimen::Segment& line, const Specimen::Segment& other) {
    const glm::dvec2 along = glm::dvec2(line.to) - glm::dvec2(line.from);
    const auto side = [&](glm::dvec2 point) {
        return along.x * (point.y - line.from.y) - along.y * (point.x - line.from.x);
    };
    return side(other.from) * side(other.to) < 0;
}

void noteOverlap(float distance, float reach, Clutter::Overlaps& overlaps) {
    if (distance >= reach) return;
    ++overlaps.count;
    overlaps.depth += 1 - distance / reach;
}

void noteAlongside(const Specimen::Segment& a, const Specimen::Segment& b, float width,
                   Clutter::Overlaps& overlaps) {
    // Edges that meet at more than about 10 degrees are seen to cross.
    constexpr float widestTangent = 0.18F;
    const auto cross = [](glm::vec2 u, glm::vec2 v) { return u.x * v.y - u.y * v.x; };
    const glm::vec3 alongA = a.to - a.from;
    const glm::vec3 alongB = b.to - b.from;
    const float product = glm::dot(glm::vec2(alongA), glm::vec2(alongB));
    if (std::abs(cross(alongA, alongB)) >= widestTangent * std::abs(product)) return;

    // The stretch of `a` that `b` runs beside, and the two points in its middle.
    const float length = glm::length(glm::vec2(alongA));
    const float start = glm::dot(glm::vec2(b.from - a.from), glm::vec2(alongA)) / length;
    const float span = product / length;
    const float low = std::max(std::min(start, start + span), 0.0F);
    const float high = std::min(std::max(start, start + span), length);
    if (high - low <= 2 * width) return;
    const float middle = (low + high) / 2;
    const glm::vec3 apart = b.from + (middle - start) / span * alongB - a.from - middle / length * alongA;
    const float gap = glm::length(glm::vec2(apart));
    if (gap >= width || std::abs(apart.z) <= width) return;
    ++overlaps.count;
    overlaps.depth += (1 - gap / width) * (high - low) / std::min(length, std::abs(span));
}

void comparePair(const Specimen& seen, std::size_t first, std::size_t second, float edgeWidth,
                 Clutter& clutter) {
    const std::size_t nodes = seen.nodes.size();
    if (second < nodes) {
        noteOverlap(glm::distance(glm::vec2(seen.nodes[first].place), glm::vec2(seen.nodes[second].place)),
                    seen.nodes[first].radius + seen.nodes[second].radius, clutter.nodesOnNodes);
        return;
    }
    const Specimen::Segment& segment = seen.segments[second - nodes];
    if (first >= nodes) {
        // A shared end lies exactly on both lines, so it is no crossing.
        const Specimen::Segment& earlier = seen.segments[first - nodes];
        clutter.crossings += separates(segment, earlier) && separates(earlier, segment) ? 1 : 0;
        if (segment.isBent || earlier.isBent)
            noteAlongside(earlier, segment, edgeWidth, clutter.edgesAlongEdges);
    } else if (const Specimen::Node& node = seen.nodes[first]; !endsAt(segment, node.place)) {
        noteOverlap(distanceToSegment<glm::vec2>(node.place, segment.from, segment.to), node.radius,
                    clutter.nodesOnEdges);
    }
}

}  // namespace

Clutter findClutter(const Specimen& seen) {
    const std::vector<PlaneBox> boxes = boxesOf(seen);
    if (boxes.empty()) return {};
    const PlaneGrid grid(boxes);
    const float edgeWidth = edgeWidthOf(seen);
    Clutter clutter;
    for (std::size_t cell = 0; cell < grid.cellCount(); ++cell) {
        const auto listed = grid.boxesIn(cell);
        for (std::size_t second = 1; second < listed.size(); ++second) {
            const PlaneBox box = boxes[listed[second]];
            for (const std::uint32_t first : listed.first(second)) {
                const glm::vec2 low = glm::max(box.low, boxes[first].low);
                const glm::vec2 room = glm::min(box.high, boxes[first].high) - low;
                // Two boxes may share many cells; the one with their common corner speaks for them.
                if (std::min(room.x, room.y) >= 0 && grid.cellAt(low) == cell)
                    comparePair(seen, first, listed[second], edgeWidth, clutter);
            }
        }
    }
    return clutter;
}

double clutterWork(const Specimen& seen) {
    const std::vector<PlaneBox> boxes = boxesOf(seen);
    if (boxes.empty()) return 0;
    const PlaneGrid grid(boxes);
    double pairs = 0;
    for (std::size_t cell = 0; cell < grid.cellCount(); ++cell) {
        const auto count = static_cast<double>(grid.boxesIn(cell).size());
        pairs += count * (count + 7) / 2;
    }
    return pairs;
}

ViewCounts countInView(const Exhibit& exhibit, const glm::dvec3& direction) {
    constexpr double mostWork = 1e8;
    Specimen seen = sampleExhibit(exhibit, 200'000, 400'000).seenAlong(direction);
    if (const double work = clutterWork(seen); work > mostWork) seen.thin(std::sqrt(mostWork / work));
    const Clutter clutter = findClutter(seen);
    const auto inAll = [](std::uint64_t pairs, double share) {
        return std::round(static_cast<double>(pairs) / share);
    };
    return {inAll(clutter.crossings, seen.segmentShare * seen.segmentShare),
            inAll(clutter.nodesOnNodes.count, seen.nodeShare * seen.nodeShare) +
                inAll(clutter.nodesOnEdges.count, seen.nodeShare * seen.segmentShare) +
                inAll(clutter.edgesAlongEdges.count, seen.segmentShare * seen.segmentShare),
            seen.isSample()};
}

}  // namespace orrery
