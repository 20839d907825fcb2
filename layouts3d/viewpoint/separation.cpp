#include "layouts3d/viewpoint/separation.hpp"

#include <cmath>

#include <glm/trigonometric.hpp>

#include "layouts3d/viewpoint/plane_grid.hpp"

namespace orrery {
namespace {

/// Things this close in space are together from every side, and say nothing about any one.
constexpr float together = 1e-6F;

/// The nodes and the bends. Where two edges lie along one another, an end of a piece lies on the other edge.
std::vector<glm::vec3> cornersOf(const Specimen& seen) {
    std::vector<glm::vec3> corners;
    corners.reserve(seen.nodes.size());
    for (const Specimen::Node& node : seen.nodes) corners.push_back(node.place);
    for (std::size_t at = 1; at < seen.segments.size(); ++at)
        if (const Specimen::Segment& piece = seen.segments[at];
            piece.isBent && seen.segments[at - 1].to == piece.from)
            corners.push_back(piece.from);
    return corners;
}

/// The least `gap` between a corner and a segment, where a node counts as a segment too. A gap is at least
/// the distance in the picture over `reachAGap`, so only what is that near need be looked at.
template <class Gap>
float leastGap(const Specimen& seen, float most, float floor, float reachAGap, Gap gap) {
    if (seen.nodes.empty()) return most;
    std::vector<PlaneBox> points;
    const std::vector<glm::vec3> corners = cornersOf(seen);
    points.reserve(corners.size());
    for (const glm::vec3& corner : corners) points.push_back({corner, corner});
    const PlaneGrid grid(points);

    float least = most;
    const auto lookAround = [&](const Specimen::Segment& segment) {
        grid.forEachCell(
            PlaneBox::around(segment.from, segment.to, reachAGap * least), [&](std::size_t cell) {
                for (const std::uint32_t corner : grid.boxesIn(cell)) {
                    const glm::vec3 place = corners[corner];
                    const float apart = distanceToSegment<glm::vec2>(place, segment.from, segment.to);
                    if (apart < reachAGap * least &&
                        distanceToSegment(place, segment.from, segment.to) > together)
                        least = std::min(least, gap(segment.from - place, segment.to - place, apart));
                }
            });
    };
    for (std::size_t at = 0; at < seen.nodes.size() && least >= floor; ++at)
        lookAround({seen.nodes[at].place, seen.nodes[at].place});
    for (std::size_t at = 0; at < seen.segments.size() && least >= floor; ++at) lookAround(seen.segments[at]);
    return least;
}

/// The sine of the angle from the line of sight to the nearest line through the origin and the segment.
float sineToArc(glm::dvec3 from, glm::dvec3 to) {
    const glm::dvec3 normal = glm::cross(from, to);
    const bool facesTheArc = glm::cross(normal, from).z * glm::cross(to, normal).z > 0;
    if (facesTheArc) return static_cast<float>(std::abs(normal.z) / glm::length(normal));
    return static_cast<float>(std::min(glm::length(glm::dvec2(from)) / glm::length(from),
                                       glm::length(glm::dvec2(to)) / glm::length(to)));
}

}  // namespace

double rotationalSeparation(const Specimen& seen, double floor) {
    constexpr float diameter = 2;
    const float sine = leastGap(seen, 1, static_cast<float>(std::sin(glm::radians(floor))), diameter,
                                [](glm::vec3 from, glm::vec3 to, float) { return sineToArc(from, to); });
    return glm::degrees(std::asin(1.0 * sine));
}

double observedSeparation(const Specimen& seen, double floor) {
    return leastGap(seen, 2, static_cast<float>(floor), 1,
                    [](glm::vec3, glm::vec3, float apart) { return apart; });
}

}  // namespace orrery
