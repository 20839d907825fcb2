#include "engine/geometry/hyperbolic_painter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>

#include "engine/painters/hull_painter.hpp"

namespace orrery::engine {

void BallPainter::rim(const Camera& camera) {
    const glm::dvec3 eye = camera.eye();
    const double range = glm::length(eye);
    if (range < 1.05) return;
    const glm::dvec3 u = glm::normalize(glm::cross(eye, camera.up()));
    const glm::dvec3 v = glm::cross(eye / range, u);
    const auto rimPoint = [&](int step) {
        const double angle = step * std::numbers::pi / 80;
        return eye / (range * range) +
               std::sqrt(1 - 1 / (range * range)) * (std::cos(angle) * u + std::sin(angle) * v);
    };
    const Color color = themeOf(scene_.style().theme).neutral.faded(0.3);
    for (int step = 0; step < 160; ++step)
        drawList_.stroke(rimPoint(step), rimPoint(step + 1), {.fromColor = color, .toColor = color});
}

void BallPainter::node(NodeId node, const HyperbolicPoint& point, double presence) {
    if (node == noNode || !scene_.visible->shows(node)) return;
    const double seen = view_.visibility(point);
    const bool isLit = std::ranges::binary_search(scene_.highlight.ends, node);
    const double radius = seen * view_.sphereRadius(node, scene_.tree().size[node], point);
    painter_.node(node, {{view_.inBall(point), radius}, isLit ? presence : presence * seen});
}

void BallPainter::edge(EdgeId edge, const HyperbolicPoint& from, const HyperbolicPoint& to, double presence) {
    if (const Edge ends = scene_.graph().edges[edge]; view_.shows(ends))
        geodesic(edge, ends, from, to, presence);
}

void BallPainter::edgeToParent(NodeId child, const HyperbolicPoint& point, const HyperbolicPoint& parentPoint,
                               double presence) {
    const EdgeId up = scene_.tree().parentEdge[child];
    if (up == noEdge) return;
    const bool downward = scene_.graph().edges[up].target == child;
    edge(up, downward ? parentPoint : point, downward ? point : parentPoint, presence);
}

void BallPainter::geodesic(EdgeId edge, Edge ends, const HyperbolicPoint& from, const HyperbolicPoint& to,
                           double presence) {
    PlacedEdge placed = view_.place(edge, ends, from, to, 0.77, route_);
    placed.presence *= presence;
    painter_.edge(placed);
}

void BallPainter::finish() {
    for (const EdgeId merged : scene_.visible->mergedEdges) {
        const NodeId source = scene_.visible->shownAs(scene_.graph().edges[merged].source);
        const NodeId target = scene_.visible->shownAs(scene_.graph().edges[merged].target);
        geodesic(merged, {source, target}, view_.locate(source), view_.locate(target), 1);
    }
    litCrossLinks();
    drawHullsAroundProjected(scene_, drawList_);
}

void BallPainter::litCrossLinks() {
    constexpr std::ptrdiff_t mostLocated = 2000;
    for (const EdgeId link : scene_.highlight.links | std::views::take(mostLocated)) {
        const auto [source, target] = scene_.graph().edges[link];
        const NodeId other = scene_.graph().edges[link].opposite(scene_.settings.selection);
        const HyperbolicPoint from = view_.locate(source);
        const HyperbolicPoint to = view_.locate(target);
        edge(link, from, to);
        node(other, other == source ? from : to);
    }
    if (scene_.settings.pathStart == noNode) return;
    for (const EdgeId link : scene_.highlight.path) {
        const auto [source, target] = scene_.graph().edges[link];
        if (std::ranges::binary_search(scene_.tree().crossLinks, link))
            edge(link, view_.locate(source), view_.locate(target));
    }
}

}  // namespace orrery::engine
