#include "engine/painters/graph_style.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/random.hpp"
#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

using MarkStyle = GeometryTraits::MarkStyle;

/// The more nodes are shown, the smaller their dots and the fainter the edges.
MarkStyle markStyleOf(const Scene& scene) {
    const double nodes = std::max(scene.visible->shownCount, 1U);
    const double edges = scene.laidOut->isTree() ? nodes : std::max(scene.visible->shownEdges, 1U);
    const bool hasPipes = scene.laidOut->kind == DrawingKind::Orthogonal;
    return scene.geometry().traits.markStyle.value_or(
        MarkStyle{std::clamp(6.5 * std::pow(nodes, -0.19), 0.55, 2.6),
                  hasPipes ? 0.95 : std::clamp(1.7 * std::pow(edges, -0.16), 0.4, 0.8)});
}

}  // namespace

double PlacedEdge::lot() const {
    return Random(indexOf(id)).unit();
}

PlacedEdge placeEdge(const Transition& transition, EdgeId edge, std::vector<glm::dvec3>& route) {
    const Scene& scene = transition.scene();
    const auto [source, target] = scene.graph().edges[edge];
    // A cross-link into a folded subtree ends at the fold, and any edge into a closed cluster at its ball.
    const bool redirect = !scene.visible->standIn.empty() &&
                          (scene.visible->contraction || (scene.tree().parentEdge[source] != edge &&
                                                          scene.tree().parentEdge[target] != edge));
    const auto endAt = [&](NodeId node) {
        const NodeId shown = redirect ? scene.visible->shownAs(node) : node;
        return transition.node(shown == noNode ? node : shown);
    };
    const PlacedNode from = endAt(source);
    const PlacedNode to = endAt(target);
    transition.route(edge, route);
    const double count = transition.countOf(edge);
    return {edge,
            route,
            from.ball.radius,
            to.ball.radius,
            std::min(from.presence, to.presence) * std::min(count, 1.0),
            count};
}

EdgeRole roleOf(const LaidOutGraph& laidOut, EdgeId edge) {
    if (!laidOut.isTree()) return EdgeRole::Network;
    const auto [source, target] = laidOut.graph().edges[edge];
    if (laidOut.tree().parentEdge[target] == edge) return EdgeRole::Downward;
    return laidOut.tree().parentEdge[source] == edge ? EdgeRole::Upward : EdgeRole::CrossLink;
}

GraphStyle::GraphStyle(const Transition& transition, const ColorTable* colors)
    : scene_(transition.scene()),
      laidOut_(*scene_.laidOut),
      appearance_(*scene_.appearance),
      theme_(themeOf(scene_.style().theme)),
      colors_(colors),
      wholeAmount_(laidOut_.amounts.empty() ? 1 : laidOut_.amountOf(laidOut_.tree().roots())) {
    const MarkStyle to = markStyleOf(scene_);
    const MarkStyle from = transition.earlier() ? markStyleOf(*transition.earlier()) : to;
    leastRadius_ = std::lerp(from.leastRadius, to.leastRadius, transition.progress());
    edgeOpacity_ = std::lerp(from.edgeOpacity, to.edgeOpacity, transition.progress());
}

bool GraphStyle::topsTrunk(NodeId node) const {
    return scene_.visible->regions && !laidOut_.flat && laidOut_.tree().size[node] > 1 &&
           laidOut_.drawing->radii[node] > 1.15 * scene_.visible->regions->leafRadius;
}

double GraphStyle::prominence(NodeId node) const {
    if (!laidOut_.isTree() || (scene_.visible->regions && !topsTrunk(node))) return 0;
    if (!laidOut_.amounts.empty()) return std::sqrt(laidOut_.amountOf(node) / wholeAmount_);
    return std::sqrt((laidOut_.weight()[node] - 1) / static_cast<double>(scene_.graph().nodeCount()));
}

double GraphStyle::leastRadiusForSize(float size) const {
    return leastRadius_ * 0.7 + 6.0 * std::pow(size, 3);
}

NodeLook GraphStyle::node(NodeId node, double presence, double crowd) const {
    double least = leastRadius_ + (scene_.geometry().traits.markStyle ? 0 : 1.8 * prominence(node));
    if (topsTrunk(node)) least += 5 * std::sqrt(prominence(node)) * std::min(12 * prominence(node), 1.0);
    const bool isClosed = scene_.visible->closedAt(node) != noCluster;
    if (!appearance_.nodeSizes.empty() && !isClosed) least = leastRadiusForSize(appearance_.nodeSizes[node]);
    if (isClosed) least = std::max(least, 3.0);
    if (crowd > 1) least = std::max(least, std::min(leastRadius_ * std::sqrt(std::sqrt(crowd)), 1.7));
    return {least * (0.5 + 0.5 * presence), scene_.colorOf(node, colors_).faded(0.92 * presence),
            scene_.colorKeyOf(node)};
}

double GraphStyle::leastRadiusOfEnd(const Highlight& highlight, bool isSelection) {
    if (isSelection) return 4.5;
    return std::clamp(8.0 * std::pow(static_cast<double>(highlight.ends.size()), -0.22), 1.0, 3.2);
}

EdgeLook GraphStyle::edge(const PlacedEdge& edge, EdgeRole role) const {
    const Edge ends = scene_.graph().edges[edge.id];
    EdgeLook look = [&] {
        if (scene_.visible->endsAtCluster(ends) || edge.count > 1) return mergedEdge(edge);
        if (role == EdgeRole::Network) return networkEdge(edge);
        if (role == EdgeRole::CrossLink) return crossLink(edge);
        return treeEdge(edge, role == EdgeRole::Downward ? ends.target : ends.source);
    }();
    Stroke& stroke = look.stroke;
    stroke.edge = edge.id;
    if (!appearance_.edgeColors.empty())
        stroke.fromColor = stroke.toColor = appearance_.colorOf(edge.id, edge.count);
    if (!appearance_.edgeSizes.empty() && edge.count <= 1) {
        stroke.radius *= 0.4 + 2 * appearance_.edgeSizes[edge.id];
        stroke.leastHalfWidth = 0.5 + 1.6 * appearance_.edgeSizes[edge.id];
    }
    return look;
}

GraphStyle::Lighting GraphStyle::lightingOf(const Highlight& highlight, NodeId selection, EdgeId edge) const {
    if (!std::ranges::binary_search(highlight.links, edge)) return Lighting::Path;
    if (!scene_.graph().directed) return Lighting::Undirected;
    return scene_.visible->shownAs(scene_.graph().edges[edge].source) == selection ? Lighting::Outgoing
                                                                                   : Lighting::Incoming;
}

std::size_t GraphStyle::litAlike(const Highlight& highlight, NodeId selection, EdgeId edge) const {
    switch (lightingOf(highlight, selection, edge)) {
        case Lighting::Path: return highlight.path.size();
        case Lighting::Outgoing: return std::min(highlight.outgoing, highlight.links.size());
        case Lighting::Incoming: return std::min(highlight.incoming, highlight.links.size());
        case Lighting::Undirected: break;
    }
    return highlight.links.size();
}

void GraphStyle::light(const Highlight& highlight, NodeId selection, EdgeId edge, EdgeLook& look) const {
    const Lighting lighting = lightingOf(highlight, selection, edge);
    const std::array colors{theme_.highlight, theme_.outgoing, theme_.incoming, theme_.outgoing};
    // Many links from one node would be a wall.
    const double slimness =
        lighting == Lighting::Path
            ? 1
            : std::min(std::sqrt(24 / static_cast<double>(litAlike(highlight, selection, edge))), 1.0);
    Stroke& stroke = look.stroke;
    stroke.fromColor = stroke.toColor = colors.at(static_cast<std::size_t>(lighting));
    stroke.radius *= 1.12 * slimness;
    stroke.leastHalfWidth =
        std::max(stroke.leastHalfWidth, lighting == Lighting::Path ? 1.0 : 0.8 * slimness);
    // On a map the path to the root passes near the camera, where a tube would be a beam across the picture.
    if (lighting == Lighting::Path && scene_.visible->regions) {
        stroke.radius = 0;
        stroke.leastHalfWidth = 1;
    }
    look.opacity = 0.3 + 0.6 * slimness;
    look.thinning = 1;
    look.fromKey = look.toKey = noColorKey;
}

EdgeLook GraphStyle::treeEdge(const PlacedEdge& edge, NodeId child) const {
    /// The spokes of a larger family together have no more ink than this many would.
    constexpr double largeFamily = 200;
    const Hierarchy& tree = laidOut_.tree();
    const auto family = static_cast<double>(tree.siblings(child).size());
    const double thinning = std::sqrt(std::max(1.0, family / (tree.size[child] == 1 ? 8 : 30)));
    const double share = std::sqrt(std::min(largeFamily / family, 1.0));
    const double weight = prominence(child);
    // A frame's colour table gives summed edges the very colour of their nodes, so single ones keep it too.
    const Color color = mix(colors_ ? scene_.colorOf(child, colors_) : appearance_.nodeColors[child],
                            theme_.background, appearance_.colorKeys.empty() ? 0.18 : 0);
    EdgeLook look{{.radius = 0.12 * edge.lesserRadius() * share / thinning,
                   .leastHalfWidth = 0.5 + 0.6 * weight,
                   .fromColor = color,
                   .toColor = color},
                  std::min(edgeOpacity_ * share / std::sqrt(thinning) + 0.7 * weight, 1.0),
                  thinning,
                  scene_.colorKeyOf(child),
                  scene_.colorKeyOf(child)};
    if (topsTrunk(child)) {
        // A trunk stands out from the leaves of its own colour behind it.
        look.stroke.fromColor = look.stroke.toColor = mix(color, theme_.highlight, 0.72);
        look.fromKey = look.toKey = noColorKey;
        look.stroke.leastHalfWidth += 0.1 + 1.3 * weight;
        look.opacity = std::min(look.opacity + 0.35 / thinning, 1.0);
    }
    return look;
}

EdgeLook GraphStyle::crossLink(const PlacedEdge& edge) const {
    const auto links = static_cast<double>(laidOut_.tree().crossLinks.size());
    const double thinning = std::max(1.0, std::sqrt(links / 40));
    return {{.radius = 0.045 * edge.lesserRadius() / thinning,
             .fromColor = theme_.crossLink,
             .toColor = theme_.crossLink,
             .isPickable = true},
            std::clamp(3.0 / std::sqrt(links), 0.035, 0.55),
            thinning};
}

EdgeLook GraphStyle::networkEdge(const PlacedEdge& edge) const {
    const auto [source, target] = scene_.graph().edges[edge.id];
    const bool isPipe = laidOut_.kind == DrawingKind::Orthogonal;
    const double pipeShare = laidOut_.flat ? 0.2 : 0.34;
    return {{.radius = (isPipe ? pipeShare : 0.1) * edge.lesserRadius(),
             .leastHalfWidth = isPipe ? 0.35 * leastRadius_ : 0.5,
             .fromColor = scene_.colorOf(source, colors_),
             .toColor = scene_.colorOf(target, colors_),
             .isPickable = true},
            edgeOpacity_,
            1,
            scene_.colorKeyOf(source),
            scene_.colorKeyOf(target)};
}

EdgeLook GraphStyle::mergedEdge(const PlacedEdge& edge) const {
    EdgeLook look = networkEdge(edge);
    Stroke& stroke = look.stroke;
    // Its cross-section follows its count.
    const double heaviest = std::max({1.0 * scene_.visible->mostMerged, edge.count, 6.0});
    const double girth = std::sqrt(std::max(edge.count, 1.0) / heaviest);
    const bool isPipe = laidOut_.kind == DrawingKind::Orthogonal;
    stroke.radius = (isPipe ? 0.14 + 0.42 * girth : 0.2 * girth) * edge.lesserRadius();
    if (edge.count > 1) stroke.leastHalfWidth = std::max(stroke.leastHalfWidth, 1.3 * girth);
    for (Color* color : {&stroke.fromColor, &stroke.toColor})
        *color = mix(*color, theme_.background, 0.42 * (1 - girth));
    look.opacity = std::lerp(edgeOpacity_ * 0.7, 1, girth);
    return look;
}

}  // namespace orrery::engine
