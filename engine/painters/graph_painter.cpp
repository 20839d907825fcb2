#include "engine/painters/graph_painter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>

#include "layouts3d/core/random.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

/// More spokes than this to one parent's leaves only make a solid wall.
constexpr double mostSpokes = 260;

double chanceOf(EdgeId edge) {
    return Random(indexOf(edge)).unit();
}

void appendBezier(std::vector<glm::dvec3>& curve, glm::dvec3 from, glm::dvec3 control, glm::dvec3 to,
                  int pieces) {
    for (int piece = 0; piece <= pieces; ++piece) {
        const double share = static_cast<double>(piece) / pieces;
        curve.push_back(glm::mix(glm::mix(from, control, share), glm::mix(control, to, share), share));
    }
}

Stroke receded(Stroke stroke, Color background) {
    stroke.radius /= 2;
    for (Color* color : {&stroke.fromColor, &stroke.toColor})
        *color = mix(*color, background.faded(color->a / 255.0), 0.62);
    return stroke;
}

int piecesFor(double apparentSize, int most) {
    return static_cast<int>(std::clamp(0.8 * std::sqrt(apparentSize), 1.0, 1.0 * most));
}

}  // namespace

GraphPainter::GraphPainter(const Scene& scene, DrawList& drawList)
    : scene_(scene),
      laidOut_(*scene.laidOut),
      appearance_(*scene.appearance),
      theme_(themeOf(scene.style().theme)),
      drawList_(drawList) {
    // The more nodes are shown, the thinner and fainter the edges.
    const double shown = std::max(scene.visible->shownCount, 1U);
    leastRadius_ = std::clamp(6.5 * std::pow(shown, -0.22), 0.55, 2.6);
    const double edges = laidOut_.isTree() ? shown : std::max(scene.visible->shownEdges, 1U);
    if (!laidOut_.isTree()) fan_ = laidOut_.dataset->fan();
    edgeOpacity_ =
        laidOut_.kind == DrawingKind::Orthogonal ? 0.95 : std::clamp(1.7 * std::pow(edges, -0.16), 0.2, 0.8);
    if (const auto& fixed = scene.geometry().traits.markStyle) {
        leastRadius_ = fixed->leastRadius;
        edgeOpacity_ = fixed->edgeOpacity;
    }

    if (scene.nodeShape) drawList.useNodeShape(scene.nodeShape->indices.size() / 3);
}

double GraphPainter::prominence(NodeId node) const {
    if (!laidOut_.isTree()) return 0;
    return std::sqrt((laidOut_.weight()[node] - 1) / static_cast<double>(scene_.graph().nodeCount()));
}

void GraphPainter::node(NodeId node, const PlacedNode& placed, double crowd) {
    if (placed.presence <= 0) return;
    double least = leastRadius_ + (scene_.geometry().traits.markStyle ? 0 : 1.8 * prominence(node));
    const bool isClosed = scene_.visible->closedAt(node) != noCluster;
    if (!appearance_.nodeSizes.empty() && !isClosed)
        least = leastRadius_ * 0.7 + 6.0 * std::pow(appearance_.nodeSizes[node], 3);
    if (isClosed) least = std::max(least, 3.0);
    if (crowd > 1) least = std::max(least, std::min(leastRadius_ * std::sqrt(std::sqrt(crowd)), 1.7));
    drawList_.ball(node, placed.ball, least * (0.5 + 0.5 * placed.presence),
                   scene_.colorOf(node).faded(0.92 * placed.presence));
}

void GraphPainter::box(NodeId node, const DetailTree::Box& box) {
    const Ball ball{(box.low + box.high) / 2.0, glm::distance(box.low, box.high) / 3};
    const double size = drawList_.apparentSize(ball.centre, ball.radius);
    if (size > 0 && size < 4) {
        this->node(node, {ball});
    } else {
        drawList_.box(node, box.low, box.high, scene_.colorOf(node));
    }
}

void GraphPainter::cone(NodeId node, const PlacedNode& apex, const PlacedCone& cone) {
    if (!scene_.style().cones || cone.baseRadius <= 0) return;
    // Two or three children hardly outline a cone, and deep trees stack dozens of those.
    const auto children = static_cast<double>(laidOut_.tree().children(node).size());
    const double opacity = std::min(0.045 * children - 0.02, 0.24) * apex.presence;
    drawList_.cone(apex.ball.centre, cone.baseCentre, cone.baseRadius, cone.axis,
                   appearance_.nodeColors[node].faded(opacity));
}

bool GraphPainter::style(const PlacedEdge& edge, bool lit, bool crossLink, Stroke& stroke) const {
    const Edge ends = scene_.graph().edges[edge.id];
    if (scene_.visible->endsAtCluster(ends) || edge.count > 1) {
        styleMergedEdge(edge, stroke);
    } else if (!laidOut_.isTree()) {
        styleNetworkEdge(edge, stroke);
    } else if (crossLink) {
        styleCrossLink(edge, stroke);
    } else if (!styleTreeEdge(edge,
                              laidOut_.tree().parentEdge[ends.target] == edge.id ? ends.target : ends.source,
                              stroke) &&
               !lit) {
        return false;
    }
    if (!appearance_.edgeColors.empty())
        stroke.fromColor = stroke.toColor =
            appearance_.colorOf(edge.id, edge.count).faded(stroke.toColor.a / 255.0);
    if (!appearance_.edgeSizes.empty() && edge.count <= 1) {
        stroke.radius *= 0.4 + 2 * appearance_.edgeSizes[edge.id];
        stroke.leastHalfWidth = 0.5 + 1.6 * appearance_.edgeSizes[edge.id];
    }
    return true;
}

void GraphPainter::edge(const PlacedEdge& edge, bool lit) {
    if (edge.presence <= 0) return;
    const auto [source, target] = scene_.graph().edges[edge.id];
    const Hierarchy& tree = laidOut_.tree();
    const bool downward = laidOut_.isTree() && tree.parentEdge[target] == edge.id;
    const bool crossLink = laidOut_.isTree() && !downward && tree.parentEdge[source] != edge.id;
    Stroke stroke{.edge = edge.id};
    if (!style(edge, lit, crossLink, stroke)) return;
    const double thickness = stroke.radius;
    if (lit) {
        const bool onPath = !crossLink || scene_.settings.pathStart != noNode;
        stroke.fromColor = stroke.toColor = onPath ? theme_.highlight.faded(0.9) : theme_.crossLink;
        stroke.radius *= 1.12;
        stroke.leastHalfWidth = std::max(stroke.leastHalfWidth, onPath ? 1.0 : 0.7);
    }
    // Edges that were asked for stand out only if the rest recede.
    if (!lit && !scene_.settings.litEdges.empty()) stroke = receded(stroke, theme_.background);
    stroke.fromColor = stroke.fromColor.faded(edge.presence);
    stroke.toColor = stroke.toColor.faded(edge.presence);

    const std::span<const glm::dvec3> route = shaped(edge, crossLink, thickness);
    drawList_.path(route, stroke);
    // Down a tree the layout itself shows the direction, so there arrowheads wait until they are close.
    if (scene_.style().arrows && scene_.graph().directed)
        arrowhead(edge, route, stroke, downward ? 2.6 : 1.2);
}

bool GraphPainter::styleTreeEdge(const PlacedEdge& edge, NodeId child, Stroke& stroke) const {
    const Hierarchy& tree = laidOut_.tree();
    const bool toLeaf = tree.size[child] == 1;
    const auto family = static_cast<double>(tree.siblings(child).size());
    const double thinning = std::sqrt(std::max(1.0, family / (toLeaf ? 8 : 30)));
    const double weight = prominence(child);
    stroke.radius = 0.12 * std::min(edge.sourceRadius, edge.targetRadius) / thinning;
    stroke.leastHalfWidth = 0.5 + 0.6 * weight;
    const Color color = mix(appearance_.nodeColors[child], theme_.background, 0.18)
                            .faded(std::max(edgeOpacity_ / std::sqrt(thinning), 0.13) + 0.7 * weight);
    stroke.fromColor = stroke.toColor = color;
    if (family > mostSpokes) stroke.radius /= thinning;
    return family <= mostSpokes || weight > 0.05 || chanceOf(edge.id) * family < mostSpokes;
}

void GraphPainter::styleCrossLink(const PlacedEdge& edge, Stroke& stroke) const {
    const auto links = static_cast<double>(laidOut_.tree().crossLinks.size());
    stroke.radius =
        0.045 * std::min(edge.sourceRadius, edge.targetRadius) / std::max(1.0, std::sqrt(links / 40));
    stroke.fromColor = stroke.toColor =
        theme_.crossLink.faded(std::clamp(3.0 / std::sqrt(links), 0.035, 0.55));
    stroke.isPickable = true;
}

void GraphPainter::styleNetworkEdge(const PlacedEdge& edge, Stroke& stroke) const {
    const auto [source, target] = scene_.graph().edges[edge.id];
    const bool isPipe = laidOut_.kind == DrawingKind::Orthogonal;
    const double pipeShare = laidOut_.flat ? 0.2 : 0.34;
    stroke.radius = (isPipe ? pipeShare : 0.1) * std::min(edge.sourceRadius, edge.targetRadius);
    stroke.leastHalfWidth = isPipe ? 0.35 * leastRadius_ : 0.5;
    stroke.fromColor = scene_.colorOf(source).faded(edgeOpacity_);
    stroke.toColor = scene_.colorOf(target).faded(edgeOpacity_);
    stroke.isPickable = true;
}

void GraphPainter::styleMergedEdge(const PlacedEdge& edge, Stroke& stroke) const {
    styleNetworkEdge(edge, stroke);
    // Its cross-section follows its count.
    const double heaviest = std::max({1.0 * scene_.visible->mostMerged, edge.count, 6.0});
    const double girth = std::sqrt(std::max(edge.count, 1.0) / heaviest);
    const bool isPipe = laidOut_.kind == DrawingKind::Orthogonal;
    stroke.radius =
        (isPipe ? 0.14 + 0.42 * girth : 0.2 * girth) * std::min(edge.sourceRadius, edge.targetRadius);
    if (edge.count > 1) stroke.leastHalfWidth = std::max(stroke.leastHalfWidth, 1.3 * girth);
    for (Color* color : {&stroke.fromColor, &stroke.toColor})
        *color = mix(color->opaque(), theme_.background, 0.42 * (1 - girth))
                     .faded(std::lerp(edgeOpacity_ * 0.7, 1, girth));
}

void GraphPainter::curlLoop(const PlacedEdge& edge) {
    const double angle = 2 * std::numbers::pi * chanceOf(edge.id);
    const glm::dvec3 side = laidOut_.flat ? glm::dvec3(std::cos(angle), std::sin(angle), 0)
                                          : glm::dvec3(std::cos(angle), 0, std::sin(angle));
    const glm::dvec3 up = laidOut_.flat ? glm::dvec3(-side.y, side.x, 0) : glm::dvec3(0, 1, 0);
    for (int step = 0; step <= 20; ++step) {
        const double turn = step * std::numbers::pi / 10;
        curve_.push_back(edge.route.front() +
                         1.1 * edge.sourceRadius * (side * (1 - std::cos(turn)) + up * std::sin(turn)));
    }
}

void GraphPainter::bow(const PlacedEdge& edge, glm::dvec3 offset) {
    const glm::dvec3 middle = (edge.route.front() + edge.route.back()) / 2.0;
    const double size = drawList_.apparentSize(middle, glm::distance(edge.route.front(), edge.route.back()));
    appendBezier(curve_, edge.route.front(), middle + offset, edge.route.back(),
                 size > 0 ? piecesFor(size, 20) : 20);
}

void GraphPainter::roundCorners(std::span<const glm::dvec3> route, double thickness) {
    // The corners of a layered drawing are only where its edges had to pass; they read best as curves.
    const bool flows = laidOut_.layout && laidOut_.layout->kind == LayoutKind::Layered;
    const double reach = flows ? 30 * thickness : 3.6 * thickness;
    curve_.push_back(route.front());
    for (std::size_t at = 1; at + 1 < route.size(); ++at) {
        const glm::dvec3 back = route[at - 1] - route[at];
        const glm::dvec3 ahead = route[at + 1] - route[at];
        const double elbow = std::min(
            {scene_.visible->isBundled ? 1e100 : reach, glm::length(back) / 2, glm::length(ahead) / 2});
        const double size = drawList_.apparentSize(route[at], elbow);
        if (size < 2) {
            curve_.push_back(route[at]);
        } else {
            appendBezier(curve_, route[at] + elbow * glm::normalize(back), route[at],
                         route[at] + elbow * glm::normalize(ahead), piecesFor(2.5 * size, 12));
        }
    }
    curve_.push_back(route.back());
}

std::span<const glm::dvec3> GraphPainter::shaped(const PlacedEdge& edge, bool crossLink, double thickness) {
    const auto [source, target] = scene_.graph().edges[edge.id];
    const glm::dvec3 along = edge.route.back() - edge.route.front();
    const glm::dvec3 aside(-along.y, along.x, 0);
    const double scatter = 0.15 + 0.2 * chanceOf(edge.id);
    const bool merged = scene_.visible->endsAtCluster({source, target});
    curve_.clear();
    if (edge.route.size() > 2) {
        if (laidOut_.hasFixedPositions()) roundCorners(edge.route, thickness);
    } else if (source == target) {
        curlLoop(edge);
    } else if (merged) {
        // The two directions between two clusters must not lie in one another.
        if (scene_.graph().directed && !laidOut_.isTree() && !laidOut_.contractedLayout)
            bow(edge, 0.1 * aside);
    } else if (crossLink && laidOut_.kind == DrawingKind::ConeTree) {
        // Bowed, each by its own amount, so that it is told from the tree and from links parallel to it.
        bow(edge, (scene_.visible->coneAxis + glm::dvec3(0, 0, 0.3)) * glm::length(along) * scatter);
    } else if (crossLink && laidOut_.kind == DrawingKind::Tree && laidOut_.flat) {
        bow(edge, 0.6 * scatter * aside);
    } else if (!fan_.empty() && fan_[indexOf(edge.id)] != 0 && laidOut_.kind == DrawingKind::Plain) {
        const double width =
            std::min(0.4, 7 * std::min(edge.sourceRadius, edge.targetRadius) / (glm::length(along) + 1e-100));
        bow(edge, (source < target ? width : -width) * fan_[indexOf(edge.id)] * aside);
    }
    return curve_.empty() ? edge.route : curve_;
}

void GraphPainter::arrowhead(const PlacedEdge& edge, std::span<const glm::dvec3> route, const Stroke& stroke,
                             double leastSize) {
    const double share = laidOut_.flat && !laidOut_.isTree() ? 0.42 : 0.24;
    const double radius =
        std::max(2.1 * stroke.radius, share * std::min(edge.sourceRadius, edge.targetRadius));
    const double grown =
        glm::smoothstep(0.7 * leastSize, 1.3 * leastSize, drawList_.apparentSize(route.back(), radius));
    if (grown == 0) return;
    // The points at which the route, walked backward, is so far from the target's centre.
    const auto pointAt = [&](double distance) -> std::optional<glm::dvec3> {
        for (std::size_t at = route.size() - 1; at > 0; --at) {
            const double inner = glm::distance(route[at], route.back());
            const double outer = glm::distance(route[at - 1], route.back());
            if (outer > distance)
                return glm::mix(route[at], route[at - 1], (distance - inner) / (outer - inner));
        }
        return std::nullopt;
    };
    const auto tip = pointAt(0.92 * edge.targetRadius);
    const auto base = pointAt(edge.targetRadius + 2.8 * radius);
    if (tip && base)
        drawList_.arrowhead(*base, *tip, std::lerp(stroke.radius, radius, grown), stroke.toColor.opaque());
}

}  // namespace orrery::engine
