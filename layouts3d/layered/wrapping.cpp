#include "layouts3d/layered/wrapping.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <glm/common.hpp>

#include "layouts3d/drawing/edge_route.hpp"

namespace orrery {
namespace {

/// The most that one straight piece of an edge turns about the axis, in radians.
constexpr double wrapStep = 0.15;

class Surface {
public:
    Surface(const Drawing& flat, double taper) : taper_(taper) {
        glm::dvec3 low = flat.positions.front();
        glm::dvec3 high = low;
        for (const auto points :
             {std::span<const glm::dvec3>(flat.positions), std::span(flat.bends.points)}) {
            for (const glm::dvec3& point : points) {
                low = glm::min(low, point);
                high = glm::max(high, point);
            }
        }
        middle_ = (low.x + high.x) / 2;
        depth_ = std::max(-low.y, 1.0);
        flatRadius_ = (1.05 * (high.x - low.x) + 8) / (2 * std::numbers::pi);
        growToPart(flat.positions);
    }

    /// The middle of the flat drawing faces +z, and the seam is at the back.
    double angle(const glm::dvec3& point) const { return (point.x - middle_) / flatRadius_; }

    glm::dvec3 wrap(const glm::dvec3& point) const {
        const double radius = flatRadius_ * girth(point);
        return scale_ * glm::dvec3(radius * std::sin(angle(point)), point.y, radius * std::cos(angle(point)));
    }

private:
    double girth(const glm::dvec3& point) const { return std::lerp(taper_, 1.0, -point.y / depth_); }

    /// The narrow end squeezes its layers, so the whole grows until their nodes are apart again.
    void growToPart(std::vector<glm::dvec3> nodes) {
        std::ranges::sort(nodes, {}, [](const glm::dvec3& node) { return std::pair(node.y, node.x); });
        for (std::size_t at = 1; at < nodes.size(); ++at) {
            if (nodes[at].y != nodes[at - 1].y) continue;
            // The last and first of a layer are also neighbours, across a seam of 8 or more.
            const double arc = std::min(nodes[at].x - nodes[at - 1].x, 8.0) * girth(nodes[at]);
            scale_ = std::max(scale_, 1.7 / arc);
        }
    }

    double taper_;
    double middle_ = 0;
    double depth_ = 0;
    double flatRadius_ = 0;
    double scale_ = 1;
};

}  // namespace

Drawing wrapAroundAxis(const Graph& graph, const Drawing& flat, double taper) {
    const Surface surface(flat, taper);
    Drawing drawing{.radii = flat.radii};
    for (const glm::dvec3& position : flat.positions) drawing.positions.push_back(surface.wrap(position));
    std::vector<glm::dvec3> bends;
    for (const EdgeId edge : graph.edges.ids()) {
        const auto route = edgeRoute(graph, flat, edge);
        bends.clear();
        for (std::size_t at = 1; at < route.size(); ++at) {
            const double turn = std::abs(surface.angle(route[at]) - surface.angle(route[at - 1]));
            const int pieces = 1 + static_cast<int>(turn / wrapStep);
            for (int piece = 1; piece <= pieces; ++piece)
                bends.push_back(
                    surface.wrap(glm::mix(route[at - 1], route[at], static_cast<double>(piece) / pieces)));
        }
        bends.pop_back();
        drawing.bends.append(bends);
    }
    if (drawing.bends.points.empty()) drawing.bends = {};
    return drawing;
}

}  // namespace orrery
