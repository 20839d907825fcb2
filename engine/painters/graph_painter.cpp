#include "engine/painters/graph_painter.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/graphics/density_model.hpp"

namespace orrery::engine {

GraphPainter::GraphPainter(const Transition& transition, DrawList& drawList)
    : transition_(transition),
      scene_(transition.scene()),
      drawList_(drawList),
      horizon_(transition, drawList.projection()),
      style_(transition, drawList.colors.get()),
      shaper_(scene_, std::bind_front(&DrawList::apparentSize, &drawList),
              drawList.projection().axisScales()) {
    drawList.bringForward(scene_.settings.selection);
    if (scene_.nodeShape) drawList.useNodeShape(scene_.nodeShape->indices.size() / 3);
}

double GraphPainter::emphasise(double focus) {
    const Emphasis emphasis = focus > 1 - transition_.recession() / 2 ? Emphasis::InFocus : Emphasis::Receded;
    drawList_.setEmphasis(transition_.recession() > 0 ? emphasis : Emphasis::Plain);
    // Where one travels by selecting, the way on must stay easy to see.
    return (1 - focus) * (scene_.geometry().traits.navigatesByFocus ? 0.55 : 1);
}

Color GraphPainter::receded(Color color, double recession) const {
    if (recession == 0) return color;
    const Theme& theme = themeOf(scene_.style().theme);
    Color paler = mix(mix(color, theme.neutral, 0.4 * recession), theme.background, 0.66 * recession);
    paler.a = color.a;
    return paler;
}

void GraphPainter::node(NodeId node, const PlacedNode& placed, double crowd) {
    if (placed.presence <= 0) return;
    if (isOverHorizon(placed.ball.centre) && node != scene_.settings.selection) return;
    const double focus = transition_.focusOn(node);
    const double recession = emphasise(focus);
    NodeLook look = style_.node(node, placed.presence, crowd);
    const Highlight& highlight = scene_.highlight;
    if (std::ranges::binary_search(highlight.ends, node))
        look.leastRadius =
            std::max(look.leastRadius,
                     focus * GraphStyle::leastRadiusOfEnd(highlight, node == scene_.settings.selection));
    drawList_.ball(node, placed.ball, look.leastRadius, receded(look.color, recession));
    drawList_.setEmphasis(Emphasis::Plain);
}

void GraphPainter::nodeOrBox(NodeId node, double presence, double crowd) {
    PlacedNode placed = transition_.node(node);
    placed.presence *= presence;
    const auto box = transition_.box(node);
    if (box) placed.ball = {(box->low + box->high) / 2.0, glm::distance(box->low, box->high) / 3};
    const double size = box ? drawList_.apparentSize(placed.ball.centre, placed.ball.radius) : 0;
    if (!box || (size > 0 && size < 4)) {
        this->node(node, placed, crowd);
        return;
    }
    const double recession = emphasise(transition_.focusOn(node));
    drawList_.box(node, box->low, box->high,
                  receded(scene_.colorOf(node, drawList_.colors.get()), recession));
    drawList_.setEmphasis(Emphasis::Plain);
}

void GraphPainter::cone(NodeId node, double presence) {
    const auto cone = scene_.style().cones ? transition_.cone(node) : std::nullopt;
    if (!cone || cone->baseRadius <= 0) return;
    const PlacedNode apex = transition_.node(node);
    // Two or three children hardly outline a cone, and deep trees stack dozens of those.
    const std::span<const NodeId> children = scene_.tree().children(node);
    if (children.empty()) return;
    // An ancestor of the selection is in focus, but its other children are not.
    const double focus =
        std::min(transition_.focusOn(children.front()), transition_.focusOn(children.back()));
    const double opacity = std::min(0.045 * static_cast<double>(children.size()) - 0.02, 0.24) *
                           apex.presence * presence * (0.2 + 0.8 * focus);
    drawList_.cone(apex.ball.centre, cone->baseCentre, cone->baseRadius, cone->axis,
                   scene_.colorOf(node, drawList_.colors.get()).faded(opacity));
}

void GraphPainter::addFadingLight(EdgeId edge, EdgeLook& look) const {
    if (!transition_.fadingFocus() || !transition_.fadingFocus()->highlight.lights(edge)) return;
    const Scene& before = *transition_.fadingFocus();
    EdgeLook lit = look;
    style_.light(before.highlight, before.settings.selection, edge, lit);
    for (const auto color : {&Stroke::fromColor, &Stroke::toColor})
        look.stroke.*color = mix(lit.stroke.*color, look.stroke.*color, transition_.focusShare());
}

void GraphPainter::edge(PlacedEdge edge) {
    // Fainter than this, a line that is blended by itself would be lost to rounding.
    constexpr float faintestLine = 0.12F;
    if (edge.presence <= 0) return;
    for (double* radius : {&edge.sourceRadius, &edge.targetRadius})
        *radius = drawList_.projection().shownRadius(*radius);
    const EdgeRole role = roleOf(*scene_.laidOut, edge.id);
    EdgeLook look = style_.edge(edge, role);
    Stroke& stroke = look.stroke;
    const double thickness = stroke.radius;
    const bool isLit = scene_.highlight.lights(edge.id);
    if (isLit) style_.light(scene_.highlight, scene_.settings.selection, edge.id, look);
    if (!isLit) addFadingLight(edge.id, look);
    if (role == EdgeRole::Downward || role == EdgeRole::Upward)
        look.opacity = model::sampledOpacity(static_cast<float>(look.opacity), static_cast<float>(edge.lot()),
                                             faintestLine);
    if (look.opacity == 0) return;

    const double recession = emphasise(transition_.focusOn(edge.id));
    const double passing = isLit || scene_.laidOut->flat ? 1 : drawList_.passingFade(edge.route);
    stroke.radius *= (1 - 0.6 * recession) * passing;
    for (Color* color : {&stroke.fromColor, &stroke.toColor})
        *color = receded(*color, recession).faded(look.opacity * edge.presence * passing);
    std::span<const glm::dvec3> route = shaper_.shape(edge, role, thickness);
    while (route.size() > 1 && isOverHorizon(route.front())) route = route.subspan(1);
    while (route.size() > 1 && isOverHorizon(route.back())) route = route.first(route.size() - 1);
    if (route.size() > 1) drawList_.path(route, stroke);
    // Down a tree the layout itself shows the direction.
    if (scene_.style().arrows && scene_.graph().directed && recession < 0.5 && route.size() > 1 &&
        (role == EdgeRole::CrossLink || !scene_.visible->regions) && !isOverHorizon(edge.route.back()))
        arrowhead(edge, route, stroke, role == EdgeRole::Downward);
    drawList_.setEmphasis(Emphasis::Plain);
}

void GraphPainter::arrowhead(const PlacedEdge& edge, std::span<const glm::dvec3> route, const Stroke& stroke,
                             bool waitsUntilClose) {
    // In points: the least radius that is easily seen, and the length of an edge that has room for it.
    constexpr double legibleRadius = 2.9;
    constexpr double roomyLength = 30;
    const double points = drawList_.apparentSize(route.back(), 1);
    if (points == 0) return;
    const double share = scene_.laidOut->flat && !scene_.laidOut->isTree() ? 0.42 : 0.3;
    double radius = std::max(2.1 * stroke.radius, share * edge.lesserRadius());
    double grown = glm::smoothstep(0.7, 1.3, radius * points / (waitsUntilClose ? 2.6 : 1.2));
    if (!waitsUntilClose) {
        // The more edges there are, the larger their nodes must look before they get such heads.
        const double leastNode = std::clamp(scene_.visible->shownEdges / 150.0, 0.5, 5.0);
        const double length = edge.route.front() == edge.route.back()
                                  ? 4 * edge.targetRadius
                                  : drawList_.projection().stretchedLength(route.front() - route.back());
        const double room = glm::smoothstep(0.5, 1.0, length * points / roomyLength) *
                            (scene_.highlight.lights(edge.id)
                                 ? glm::smoothstep(0.35, 0.6, stroke.toColor.a / 255.0)
                                 : glm::smoothstep(0.6, 1.0, edge.lesserRadius() * points / leastNode));
        radius = std::max(radius, room * legibleRadius / points);
        grown = std::max(grown, room);
    }
    // The heads of all the faint edges into a closed cluster would be a collar.
    if (scene_.visible->endsAtCluster(scene_.graph().edges[edge.id]) && scene_.visible->shownEdges > 100)
        grown *= glm::smoothstep(0.4, 0.5, stroke.toColor.a / 255.0);
    if (grown == 0) return;
    // The points at which the route, walked backward, is so far from the target's centre.
    const auto pointAt = [&](double distance) -> std::optional<glm::dvec3> {
        for (std::size_t at = route.size() - 1; at > 0; --at) {
            const double inner = drawList_.projection().stretchedLength(route[at] - route.back());
            const double outer = drawList_.projection().stretchedLength(route[at - 1] - route.back());
            if (outer > distance)
                return glm::mix(route[at], route[at - 1], (distance - inner) / (outer - inner));
        }
        return std::nullopt;
    };
    // A small node is drawn larger than it is.
    const double clearance = std::hypot(edge.targetRadius, 2.6 / points);
    const auto tip = pointAt(0.92 * clearance);
    const auto base = pointAt(clearance + 2.8 * radius);
    if (tip && base)
        drawList_.arrowhead(*base, *tip, std::lerp(stroke.radius, radius, grown), stroke.toColor.opaque());
}

}  // namespace orrery::engine
