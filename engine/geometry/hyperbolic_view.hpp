#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/geometry/hyperbolic_geometry.hpp"
#include "engine/painters/graph_style.hpp"

namespace orrery::engine {

/// Where hyperbolic points lie in the ball of one frame, and how large they look.
class BallView {
public:
    /// A frame that is farther from the centre than this w has lost too many digits to be built on.
    static constexpr double farthest = 1e6;

    BallView(const Transition& transition, const Camera& camera, const DrawList& drawList);

    const Scene& scene;
    const H3Tree h3;
    const Vantage vantage;
    const double pixels;  ///< The ball's radius.

    glm::dvec3 inBall(const HyperbolicPoint& point) const {
        return glm::dvec3(point) * (1 / (point.w + (poincare_ ? 1 : 0)));
    }
    /// How large a unit of length across the line of sight looks there, as a share of the ball's radius.
    double shrink(const HyperbolicPoint& point) const {
        return poincare_ ? 1.6 / (1 + point.w) : 1 / point.w;
    }
    /// The most by which angles toward a node's descendants look larger from the centre than from the node.
    double magnification(const Isometry& toBall) const;
    /// How large a node's subtree may look, as a share of the ball's radius.
    double reach(const Isometry& toBall) const { return std::min(magnification(toBall), 1.0); }
    /// From 0 to 1. Seen from the side of its ancestors, the rest of the tree would hide the focus's
    /// descendants, so there the near side of the ball fades toward its surface.
    double visibility(const HyperbolicPoint& point) const {
        return 1 - nearFading_ * glm::smoothstep(0.25, 0.62, glm::dot(glm::dvec3(point), toEye_) / point.w) *
                       glm::smoothstep(2.0, 12.0, point.w);
    }
    /// How much farther apart samples may lie there unnoticed: where the ball fades, and toward its outline,
    /// where they are seen edge-on.
    double coarsenessAt(const HyperbolicPoint& point) const {
        const glm::dvec3 klein = toKlein(point);
        const double depth = glm::dot(klein, toEye_);
        const double facing = std::sqrt(std::max(1 - glm::dot(klein, klein) + depth * depth, 0.0));
        return 1 / std::sqrt(std::max(visibility(point) * std::clamp(1.6 * facing, 0.55, 1.0), 0.4));
    }

    /// That by which a node's edges are sized. `size` is that of its subtree.
    double radiusAt(NodeId node, std::uint32_t size, const HyperbolicPoint& point) const;
    double radiusAt(NodeId node, const HyperbolicPoint& point) const {
        return radiusAt(node, h3.tree.size[node], point);
    }
    /// That of its sphere. Neighbours of the focus can be three units away, where they would be mere dots if
    /// drawn to scale. Spheres are drawn over the sums in focus, so those that recede shrink.
    double sphereRadius(NodeId node, std::uint32_t size, const HyperbolicPoint& point) const;

    /// Whether the edge is drawn between its own ends.
    bool shows(Edge ends) const {
        const VisibleGeometry& visible = *scene.visible;
        return visible.shows(ends.source) && visible.shows(ends.target) && !visible.endsAtCluster(ends);
    }
    /// The geodesic between two nodes, in more pieces the greater `fineness` is. The result refers to
    /// `route`.
    PlacedEdge place(EdgeId edge, Edge ends, const HyperbolicPoint& from, const HyperbolicPoint& to,
                     double fineness, std::vector<glm::dvec3>& route) const;
    /// A node's place however far it is; past some distance only its direction matters.
    HyperbolicPoint locate(NodeId node) const;

private:
    const Transition& transition_;
    bool hasFocus_;
    bool poincare_;
    bool isUpright_;
    glm::dvec3 axis_;
    glm::dvec3 toEye_;
    double nearFading_;
};

}  // namespace orrery::engine
