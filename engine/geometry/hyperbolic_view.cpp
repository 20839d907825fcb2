#include "engine/geometry/hyperbolic_view.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include <glm/geometric.hpp>

namespace orrery::engine {

BallView::BallView(const Transition& transition, const Camera& camera, const DrawList& drawList)
    : scene(transition.scene()),
      h3(h3Of(scene)),
      vantage(camera.vantage),
      pixels(drawList.apparentSize({}, 1) * drawList.scale()),
      transition_(transition),
      hasFocus_(transition.recession() > 0),
      poincare_(scene.style().ball == BallModel::Poincare),
      isUpright_(h3.isUpright()),
      axis_(h3.axis()),
      toEye_(-camera.forward()),
      nearFading_(0.92 * glm::smoothstep(0.3, 0.8, -glm::dot(toEye_, axis_))) {}

double BallView::magnification(const Isometry& toBall) const {
    return descendantsMagnification(toBall, axis_) * (poincare_ ? 1.6 : 1);
}

double BallView::radiusAt(NodeId node, std::uint32_t size, const HyperbolicPoint& point) const {
    if (const ClusterId closed = scene.visible->closedAt(node); closed != noCluster)
        return (0.035 + 0.007 * std::log2(2 * scene.laidOut->clusters()->members(closed).size())) *
               shrink(point);
    const auto& sizes = scene.appearance->nodeSizes;
    // The nodes of an upright trunk lie close together.
    const double usual = isUpright_ ? 1.15 : std::min(0.8 + 0.07 * std::bit_width(size), 1.5);
    return 0.03 * (sizes.empty() ? usual : 0.45 + 1.6 * sizes[node]) * shrink(point);
}

double BallView::sphereRadius(NodeId node, std::uint32_t size, const HyperbolicPoint& point) const {
    const double most = isUpright_ && size == 1 ? 2.6 : 2;
    const double kept = hasFocus_ ? 0.55 + 0.45 * transition_.focusOn(node) : 1;
    return kept * std::min(std::sqrt(std::sqrt(point.w)), most) * radiusAt(node, size, point);
}

PlacedEdge BallView::place(EdgeId edge, Edge ends, const HyperbolicPoint& from, const HyperbolicPoint& to,
                           double fineness, std::vector<glm::dvec3>& route) const {
    route.assign({inBall(from)});
    const glm::dvec3 end = inBall(to);
    // A geodesic is straight in the Klein ball, so even steps there trace its arc in the Poincaré ball.
    const int pieces =
        poincare_ ? static_cast<int>(fineness * std::sqrt(glm::distance(route[0], end) * pixels)) : 1;
    for (int piece = 1; piece < pieces; ++piece) {
        const glm::dvec3 klein = glm::mix(toKlein(from), toKlein(to),
                                          glm::smoothstep(0.0, 1.0, static_cast<double>(piece) / pieces));
        route.push_back(klein / (1 + std::sqrt(std::max(1 - glm::dot(klein, klein), 0.0))));
    }
    route.push_back(end);
    const double presence = scene.highlight.lights(edge) ? 1 : visibility(from) * visibility(to);
    return {edge,
            route,
            radiusAt(ends.source, from),
            radiusAt(ends.target, to),
            presence,
            1.0 * scene.visible->countOf(edge)};
}

HyperbolicPoint BallView::locate(NodeId node) const {
    const std::vector<NodeId> way = h3.way(vantage.anchor, node);
    Isometry toBall = vantage.anchorToBall;
    for (std::size_t at = 1; at < way.size() && toBall[3].w < farthest; ++at)
        toBall *= h3.fromNeighbour(way[at - 1], way[at]);
    return toBall[3];
}

}  // namespace orrery::engine
