#pragma once

#include "engine/geometry/hyperbolic_view.hpp"
#include "engine/painters/graph_painter.hpp"

namespace orrery::engine {

/// Draws marks in the ball one by one, and passes over those that are hidden.
class BallPainter {
public:
    BallPainter(const Transition& transition, const BallView& view, DrawList& drawList)
        : view_(view), scene_(view.scene), drawList_(drawList), painter_(transition, drawList) {}

    /// The ball's outline as the eye sees it.
    void rim(const Camera& camera);
    /// `node` may be noNode.
    void node(NodeId node, const HyperbolicPoint& point, double presence = 1);
    void edge(EdgeId edge, const HyperbolicPoint& from, const HyperbolicPoint& to, double presence = 1);
    void edgeToParent(NodeId child, const HyperbolicPoint& point, const HyperbolicPoint& parentPoint,
                      double presence = 1);
    /// Draws what a walk through the tree does not meet: merged edges, lit cross-links, and the hulls around
    /// the nodes so far.
    void finish();

private:
    void geodesic(EdgeId edge, Edge ends, const HyperbolicPoint& from, const HyperbolicPoint& to,
                  double presence);
    void litCrossLinks();

    const BallView& view_;
    const Scene& scene_;
    DrawList& drawList_;
    GraphPainter painter_;
    std::vector<glm::dvec3> route_;
};

}  // namespace orrery::engine
