#include "layouts3d/viewpoint/clutter.hpp"

#include <cmath>

#include "layouts3d/viewpoint/plane_grid.hpp"

namespace orrery {
namespace {

/// The nodes' boxes, then the segments'.
std::vector<PlaneBox> boxesOf(const Specimen& seen) {
    std::vector<PlaneBox> boxes;
    boxes.reserve(seen.nodes.size() + seen.segments.size());
    for (const auto& [place, radius] : seen.nodes) boxes.push_back(PlaneBox::around(place, place, radius));
    for (const auto& [from, to] : seen.segments) boxes.push_back(PlaneBox::around(from, to));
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

void comparePair(const Specimen& seen, std::size_t first, std::size_t second, Clutter& clutter) {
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
                    comparePair(seen, first, listed[second], clutter);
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
                inAll(clutter.nodesOnEdges.count, seen.nodeShare * seen.segmentShare),
            seen.isSample()};
}

}  // namespace orrery
