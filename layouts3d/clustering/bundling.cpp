#include "layouts3d/clustering/bundling.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>

#include "layouts3d/core/error.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery {
namespace {

/// Of the clusters on one side of an edge's way, only the outermost so many guide it.
constexpr std::uint32_t mostGuidesOnASide = 4;
constexpr int mostSegments = 16;
/// A curve gets a segment for each turn of its control polygon by this much, in radians. It turns less
/// itself.
constexpr double turnOfASegment = 0.25;

using Polygon = std::vector<glm::dvec3>;

ClusterVector<glm::dvec3> centresOf(const ClusterTree& tree, const Drawing& drawing) {
    ClusterVector<glm::dvec3> centres(tree.size(), glm::dvec3(0));
    for (std::uint32_t index = tree.size(); index-- > 0;) {
        const ClusterId cluster{index};
        if (tree.members(cluster).empty()) continue;
        glm::dvec3& centre = centres[cluster];
        for (const NodeId member : tree.ownMembers(cluster)) centre += drawing.positions[member];
        if (tree.parent(cluster) != noCluster) centres[tree.parent(cluster)] += centre;
        centre = tree.hasHead(cluster) ? drawing.positions[tree.centralMember(cluster)]
                                       : centre / static_cast<double>(tree.members(cluster).size());
    }
    return centres;
}

/// Up from the source and down to the target. As in the paper, the cluster that holds both is left out, or
/// all edges within it would run through one point.
void findControlPolygon(Polygon& polygon, Edge edge, const ClusterTree& tree, const Drawing& drawing,
                        const ClusterVector<glm::dvec3>& centres) {
    const ClusterId common = tree.commonCluster(edge);
    const auto addGuides = [&](NodeId end) {
        ClusterId guide = tree.clusterOf(end);
        guide = tree.ancestorAt(guide, std::min(tree.depth(guide), tree.depth(common) + mostGuidesOnASide));
        polygon.push_back(drawing.positions[end]);
        for (; guide != common; guide = tree.parent(guide)) polygon.push_back(centres[guide]);
    };
    polygon.clear();
    addGuides(edge.source);
    const std::ptrdiff_t upward = std::ssize(polygon);
    addGuides(edge.target);
    std::reverse(polygon.begin() + upward, polygon.end());
    polygon.erase(std::ranges::unique(polygon).begin(), polygon.end());
}

/// The paper's equation 1.
void straighten(Polygon& polygon, double strength) {
    const auto last = static_cast<double>(polygon.size() - 1);
    for (std::size_t at = 1; at + 1 < polygon.size(); ++at)
        polygon[at] = glm::mix(glm::mix(polygon.front(), polygon.back(), static_cast<double>(at) / last),
                               polygon[at], strength);
}

int segmentsFor(const Polygon& polygon) {
    double turning = 0;
    for (std::size_t at = 1; at + 1 < polygon.size(); ++at) {
        const glm::dvec3 in = polygon[at] - polygon[at - 1];
        const glm::dvec3 out = polygon[at + 1] - polygon[at];
        turning += std::atan2(glm::length(glm::cross(in, out)), glm::dot(in, out));
    }
    return static_cast<int>(std::ceil(std::fmin(mostSegments, turning / turnOfASegment)));
}

/// A point of a spline as a blend of up to four consecutive control points.
struct Blend {
    int first = 0;
    int count = 0;
    glm::dvec4 weights{};
};

/// De Boor's algorithm on an open uniform B-spline, cubic if there are controls enough. `share` is below 1.
Blend blendAt(int controls, double share) {
    const int degree = std::min(3, controls - 1);
    const int spans = controls - degree;
    const double along = share * spans;
    const int span = static_cast<int>(along);
    const auto knot = [&](int index) { return std::clamp(index - degree, 0, spans); };
    glm::dmat4 points(1);
    for (int round = 1; round <= degree; ++round)
        for (int at = degree; at >= round; --at) {
            const double from = knot(span + at);
            const double to = knot(span + at + 1 + degree - round);
            points[at] = glm::mix(points[at - 1], points[at], (along - from) / (to - from));
        }
    return {span, degree + 1, points[degree]};
}

/// Works out the blends once for each number of controls and segments.
class SplineSampler {
public:
    /// Appends the points between the segments.
    void sample(const Polygon& polygon, int segments, Polygon& curve) {
        std::vector<Blend>& blends = blends_.at(polygon.size()).at(segments);
        for (auto at = static_cast<int>(blends.size()) + 1; at < segments; ++at)
            blends.push_back(blendAt(static_cast<int>(polygon.size()), static_cast<double>(at) / segments));
        for (const Blend& blend : blends) {
            glm::dvec3 point(0);
            for (int at = 0; at < blend.count; ++at) point += blend.weights[at] * polygon[blend.first + at];
            curve.push_back(point);
        }
    }

private:
    std::array<std::array<std::vector<Blend>, mostSegments + 1>, 2 * mostGuidesOnASide + 3> blends_;
};

}  // namespace

Bends bundleEdges(const Graph& graph, const ClusterTree& tree, const Drawing& drawing, double strength) {
    if (std::isnan(strength) || strength < 0 || strength > 1)
        throw UsageError(
            fmt::format("the strength of bundling must be a number from 0 to 1, not {}", strength));
    if (strength == 0) return {};
    const ClusterVector<glm::dvec3> centres = centresOf(tree, drawing);
    Bends bends;
    Polygon polygon;
    Polygon curve;
    SplineSampler sampler;
    for (const Edge& edge : graph.edges) {
        curve.clear();
        if (tree.clusterOf(edge.source) != tree.clusterOf(edge.target)) {
            findControlPolygon(polygon, edge, tree, drawing, centres);
            straighten(polygon, strength);
            sampler.sample(polygon, segmentsFor(polygon), curve);
        }
        makeRoom(bends.points, bends.points.size() + curve.size());
        bends.append(curve);
    }
    if (bends.points.empty()) return {};
    return bends;
}

}  // namespace orrery
