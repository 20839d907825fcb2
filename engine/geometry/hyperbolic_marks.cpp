#include "engine/geometry/hyperbolic_marks.hpp"

#include <algorithm>
#include <cmath>

#include "engine/graphics/density_model.hpp"
#include "layouts3d/core/prefetch.hpp"

namespace orrery::engine {
namespace {

/// In points: the least radius of a splat, that of a heavy one, and the most to which a sample spreads.
constexpr double finestSplat = 0.6;
constexpr double finestHeavySplat = 1.2;
constexpr double widestSample = 2.2;
/// In points. A node with a unit of length this large around it may be named.
constexpr double prominentUnit = 5;
/// In points. The edge to a node with less room than this is fainter.
constexpr double roomOfClearEdge = 7;

/// The share of its dot that a node keeps with this much room, in points. It falls more slowly than the room
/// does, so a crowd gets denser toward the rim and yet shows its gaps.
double inkShare(double room) {
    return std::min(0.14 * room * std::sqrt(room), 1.0);
}

Color shaded(Color color, double light) {
    const auto gain = static_cast<int>(256 * std::clamp(0.94 + 0.26 * light, 0.5, 1.3));
    const auto channel = [&](int level) {
        return static_cast<std::uint8_t>(std::min(level * gain / 256, 255));
    };
    return {channel(color.r), channel(color.g), channel(color.b), color.a};
}

/// Edges are sampled more sparsely than nodes, as each covers more pixels.
float edgeChance(const BallSample& sample) {
    const double ratio = sample.room / (3.5 * sample.spacing);
    return static_cast<float>(ratio * ratio);
}

}  // namespace

BallMarks::BallMarks(const Transition& transition, const BallView& view, double scale, double singleFrom,
                     const ColorTable* colors)
    : transition_(transition),
      view_(view),
      scene_(view.scene),
      style_(transition, colors),
      scale_(scale),
      singleFrom_(singleFrom),
      hasFocus_(transition.recession() > 0) {}

void BallMarks::shareOut(auto mark, const auto& add) {
    const double focus = hasFocus_ ? transition_.focusOn(mark) : 0;
    if (focus < 1) add(layers[0], 1 - focus);
    if (focus > 0) add(layers[1], focus);
}

void BallMarks::prefetchFor(const BallSample& sample, float lot) const {
    const Appearance& appearance = *scene_.appearance;
    if (appearance.colorKeys.empty()) {
        prefetch(&appearance.nodeColors[sample.node]);
    } else {
        prefetch(&appearance.colorKeys[sample.node]);
    }
    if (lot < 2 * edgeChance(sample)) prefetch(&scene_.tree().parentEdge[sample.node]);
}

void BallMarks::addNode(const BallSample& sample) {
    const NodeId node = sample.node;
    if (node == noNode || !scene_.visible->shows(node)) return;
    const double room = sample.room / scale_;
    // H3 leaves most of the ball empty, so its dots can keep more of their size.
    const double inked = view_.h3.isUpright() ? room : 2 * room;
    if (room > 1 && std::ranges::binary_search(scene_.highlight.ends, node)) {
        litNodes.push_back({node, sample.point});
        if (sample.hidden == 0) return;
    }
    const glm::dvec3 place = view_.inBall(sample.point);
    const double seen = view_.visibility(sample.point);
    NodeLook look = style_.node(node, 1);
    look.color = shaded(look.color, sample.light * (1 - glm::smoothstep(4.0, 30.0, room)));
    const double trueRadius = seen * view_.sphereRadius(node, sample.size, sample.point);

    // Areas are in square points, without the factor π.
    const double dot = look.leastRadius * look.leastRadius;
    const double own = dot * inkShare(inked);
    const double below =
        sample.hidden > 0 ? sample.hidden * dot * inkShare(inked / std::sqrt(sample.size)) : 0;
    const double ink = seen * sample.weight * (own + below);
    const double cell = sample.spacing * sample.spacing / (scale_ * scale_);
    const double gap = std::min(room * room * (sample.weight - 1), cell) +
                       std::min(sample.hidden, 1.0) * std::min(1.5 * room * room, 2 * cell);
    const double area =
        std::max({finestSplat * finestSplat, own, std::min(ink, finestHeavySplat * finestHeavySplat),
                  std::min(0.36 * gap, widestSample * widestSample)});
    const double coverage = ink / area;
    Splat splat{place, static_cast<float>(trueRadius), static_cast<float>(std::sqrt(area)), look.color, node};

    // The near side of the ball looks larger than its middle.
    const double largest = 1.6 * trueRadius * view_.pixels + splat.leastRadius * scale_;
    if (largest >= singleFrom_) largeNodes.push_back({node, sample.point});
    const bool isProminent = seen * view_.shrink(sample.point) * view_.pixels > prominentUnit * scale_;
    shareOut(node, [&](Layer& layer, double share) {
        const bool isHeavy = coverage > 1.001 && largest < singleFrom_;
        splat.color = look.color.faded(share * coverage / (isHeavy ? heavyWeight : 1));
        std::vector<Splat>& plain = isProminent ? layer.prominent : layer.light.splats;
        if (splat.color.a > 0) (isHeavy ? layer.heavy.splats : plain).push_back(splat);
    });
}

void BallMarks::addEdgeToParent(const BallSample& sample, const HyperbolicPoint& parentPoint, float lot) {
    const float chance = edgeChance(sample);
    if (lot >= 2 * chance) return;
    // A short edge lies beneath its nodes.
    const double length = view_.pixels * glm::distance(view_.inBall(sample.point), view_.inBall(parentPoint));
    if (length <= 2 * sample.spacing) return;
    const EdgeId edge = scene_.tree().parentEdge[sample.node];
    if (edge == noEdge) return;
    const bool downward = scene_.graph().edges[edge].target == sample.node;
    const double weight =
        glm::smoothstep(2.0, 4.0, length / sample.spacing) * model::sampledOpacity(chance, lot, 1) / chance;
    // Trunks are drawn singly sooner than their nodes, or the crowd behind would hide them.
    addEdge({edge, downward ? parentPoint : sample.point, downward ? sample.point : parentPoint},
            weight * std::min(sample.room / (roomOfClearEdge * scale_), 1.0),
            (sample.size > 1 ? 0.3 : 0.09) * view_.shrink(sample.point));
}

void BallMarks::addCrossLink(EdgeId link, double weight) {
    if (scene_.highlight.lights(link)) return;
    const auto [source, target] = scene_.graph().edges[link];
    const EdgePlace place{link, view_.locate(source), view_.locate(target)};
    addEdge(place, weight, 0.09 * std::min(view_.shrink(place.from), view_.shrink(place.to)));
}

void BallMarks::addEdge(const EdgePlace& place, double weight, double size) {
    const Edge ends = scene_.graph().edges[place.edge];
    if (!view_.shows(ends)) return;
    if (scene_.highlight.lights(place.edge)) {
        litEdges.push_back(place);
        return;
    }
    const PlacedEdge placed = view_.place(place.edge, ends, place.from, place.to, 0.45, route_);
    if (placed.presence < 0.02) return;
    const EdgeLook look = style_.edge(placed, roleOf(*scene_.laidOut, place.edge));
    size *= placed.presence;
    if (1.6 * size * view_.pixels >= model::singleEdgeFactor * singleFrom_) largeEdges.push_back(place);
    Segment piece{.anchor = place.from.w > place.to.w ? route_.front() : route_.back(),
                  .size = static_cast<float>(size),
                  .lot = static_cast<float>(1 - placed.lot()),
                  .fromColor = look.stroke.fromColor,
                  .toColor = look.stroke.toColor,
                  .edge = place.edge,
                  .isPickable = look.stroke.isPickable};
    const double opacity = weight * look.opacity * placed.presence * 2 * look.stroke.leastHalfWidth;
    shareOut(place.edge, [&](Layer& layer, double share) {
        piece.opacity = static_cast<float>(share * opacity);
        for (std::size_t at = 1; at < route_.size(); ++at) {
            piece.from = route_[at - 1];
            piece.to = route_[at];
            layer.light.segments.push_back(piece);
        }
    });
}

}  // namespace orrery::engine
