#include "engine/painters/batch_maker.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "engine/graphics/circles.hpp"
#include "layouts3d/core/random.hpp"

namespace orrery::engine {
namespace {

/// With more bends than this, curves are coarser, and then only a sample of them is kept.
constexpr double manyBends = 60'000;
constexpr double mostBends = 300'000;
/// So few lit edges of a kind are drawn singly at any distance.
constexpr std::size_t fewLitEdges = 150;

double bendsOf(const Scene& scene) {
    return static_cast<double>(scene.visible->drawing->bends.points.size());
}

/// The median over a sample of the edges.
double usualEdgeLength(const Transition& transition) {
    constexpr std::size_t sample = 101;
    const std::span<const EdgeId> edges = transition.scene().visible->detail.edges();
    std::vector<double> lengths;
    for (std::size_t at = 0; at < edges.size(); at += edges.size() / sample + 1) {
        const auto [source, target] = transition.scene().graph().edges[edges[at]];
        lengths.push_back(
            glm::distance(transition.node(source).ball.centre, transition.node(target).ball.centre));
    }
    if (lengths.empty()) return 0;
    const auto middle = lengths.begin() + std::ssize(lengths) / 2;
    std::ranges::nth_element(lengths, middle);
    return *middle;
}

/// Pipes that would cover the picture of their box many times over share their ink, or they would be a wall.
double pipeWeightIn(const LaidOutGraph& laidOut) {
    // So many lines across the box cover its picture about once.
    constexpr double linesToCover = 350;
    if (!laidOut.metrics || laidOut.metrics->lengths.total == 0) return 1;
    const glm::ivec3 sides = laidOut.metrics->sides;
    const double lines =
        static_cast<double>(laidOut.metrics->lengths.total) / std::max({sides.x, sides.y, sides.z});
    return std::clamp(linesToCover / lines, 0.05, 1.0);
}

}  // namespace

BatchMaker::BatchMaker(const Transition& transition, const Scene* lighting,
                       const std::optional<Plane>& cutaway)
    : transition_(transition),
      scene_(transition.scene()),
      lighting_(lighting),
      cutaway_(cutaway),
      style_(transition),
      shaper_(scene_, [size = bendsOf(scene_) > manyBends ? 8.0 : 40.0](glm::dvec3, double) { return size; }),
      usualLength_(scene_.laidOut->isTree() || scene_.laidOut->kind == DrawingKind::Orthogonal
                       ? 0
                       : usualEdgeLength(transition)),
      // In a sparse network the long edges are what holds it together.
      lengthFading_(0.8 * glm::smoothstep(3.2, 4.8, std::log10(scene_.visible->shownEdges + 1.0))),
      pipeWeight_(pipeWeightIn(*scene_.laidOut)),
      bentShare_(mostBends / std::max(bendsOf(scene_), mostBends)),
      largestTwig_(scene_.graph().nodeCount() / 4000 + 1) {}

glm::vec3 BatchMaker::placeOf(glm::dvec3 world) {
    const glm::vec3 place =
        projection_ ? fromView_ * projection_->toView(world) : (world - batch_.origin) / batch_.extent;
    reach_ = std::max(reach_, glm::dot(place, place));
    return place;
}

float BatchMaker::sizeOf(double length, glm::dvec3 where) const {
    return static_cast<float>(projection_
                                  ? projection_->toViewLength(length) * projection_->magnification(where)
                                  : length / batch_.extent);
}

void BatchMaker::addNode(NodeId node) {
    const auto [ball, presence] = transition_.node(node);
    if (presence <= 0 || (cutaway_ && cutaway_->heightOf(ball.centre) > 0)) return;
    NodeLook look = style_.node(node, presence);
    if (lighting_)
        look.leastRadius = std::max(
            look.leastRadius,
            GraphStyle::leastRadiusOfEnd(lighting_->highlight, node == lighting_->settings.selection));
    batch_.splats.push_back({placeOf(ball.centre), sizeOf(ball.radius, ball.centre),
                             static_cast<float>(look.leastRadius), look.color, node, look.key});
    const bool isAncestor = lighting_ && node != lighting_->settings.selection;
    if (scene_.style().cones && !scene_.visible->cones.empty() && !isAncestor) addRim(node);
}

void BatchMaker::addRim(NodeId node) {
    constexpr int sides = 48;
    if (scene_.tree().size[node] <= 4 * largestTwig_) return;
    // Two or three children hardly outline a cone.
    const double opacity =
        std::min(0.03 * (static_cast<double>(scene_.tree().children(node).size()) - 3), 0.15);
    const auto cone = transition_.cone(node);
    if (!cone || opacity <= 0) return;
    const glm::dmat2x3 plane = crossSection(cone->axis) * cone->baseRadius;
    const auto pointAt = [&](int side) { return placeOf(cone->baseCentre + plane * onCircle(side, sides)); };
    const Color color = scene_.appearance->nodeColors[node];
    for (int side = 0; side < sides; ++side)
        batch_.segments.push_back({.from = pointAt(side),
                                   .to = pointAt(side + 1),
                                   .anchor = pointAt(side),
                                   .opacity = static_cast<float>(opacity),
                                   .fromColor = color,
                                   .toColor = color,
                                   .edge = noEdge,
                                   .fromKey = scene_.colorKeyOf(node),
                                   .toKey = scene_.colorKeyOf(node)});
}

double BatchMaker::sizeAsTrunk(EdgeId edge, EdgeRole role) const {
    if (!scene_.visible->regions || role == EdgeRole::CrossLink) return 0;
    const Edge ends = scene_.graph().edges[edge];
    const NodeId child = role == EdgeRole::Downward ? ends.target : ends.source;
    return style_.topsTrunk(child) ? 0.11 * std::sqrt(scene_.laidOut->amountOf(child)) : 0;
}

double BatchMaker::weightInCrowd(EdgeId edge, EdgeRole role, double length) const {
    // A long edge has little more ink than a usual one, so the short ones show the structure.
    const double weight = usualLength_ > 0 && length > usualLength_
                              ? std::pow(usualLength_ / length, lengthFading_)
                              : pipeWeight_;
    const bool isSampled = route_.size() > 2 && (role == EdgeRole::Network || role == EdgeRole::CrossLink);
    if (!isSampled) return weight;
    return Random(~std::uint64_t{indexOf(edge)}).unit() < bentShare_ ? weight / bentShare_ : 0;
}

void BatchMaker::addEdge(EdgeId edge) {
    const PlacedEdge placed = placeEdge(transition_, edge, route_);
    if (placed.presence <= 0) return;
    const EdgeRole role = roleOf(*scene_.laidOut, edge);
    EdgeLook look = style_.edge(placed, role);
    const double thickness = look.stroke.radius;
    const double length = glm::distance(route_.front(), route_.back());
    // An edge that is long for its nodes stays in the sum until the camera is nearer still.
    const bool isPipe = scene_.laidOut->kind == DrawingKind::Orthogonal;
    double size = isPipe ? placed.lesserRadius()
                         : placed.lesserRadius() * std::min(14 * placed.lesserRadius() / length, 1.0) /
                               std::sqrt(look.thinning);
    size = std::max(size, sizeAsTrunk(edge, role) / std::sqrt(look.thinning));
    if (lighting_) {
        const NodeId selection = lighting_->settings.selection;
        style_.light(lighting_->highlight, selection, edge, look);
        if (style_.litAlike(lighting_->highlight, selection, edge) <= fewLitEdges)
            size = 1e4 * (length + size);
    } else {
        look.opacity *= weightInCrowd(edge, role, length);
        if (look.opacity == 0) return;
    }

    const auto [source, target] = scene_.graph().edges[edge];
    const NodeVector<std::uint32_t>& weight = *scene_.visible->weight;
    const glm::dvec3 anchor = weight[source] < weight[target] ? route_.front() : route_.back();
    const bool isTrunk = (role == EdgeRole::Downward || role == EdgeRole::Upward) &&
                         std::min(weight[source], weight[target]) > largestTwig_;
    const std::span<const glm::dvec3> curve =
        isPipe && route_.size() > 2 ? placed.route : shaper_.shape(placed, role, thickness);
    Segment piece{
        .to = placeOf(curve.front()),
        .anchor = placeOf(anchor),
        .size = sizeOf(size, anchor),
        .opacity = static_cast<float>(look.opacity * placed.presence * 2 * look.stroke.leastHalfWidth),
        .lot = isTrunk ? 0 : static_cast<float>(1 - placed.lot()),
        .toColor = look.stroke.fromColor,
        .edge = edge,
        .isPickable = look.stroke.isPickable,
        .toKey = look.fromKey};
    for (std::size_t at = 1; at < curve.size(); ++at) {
        const double share = static_cast<double>(at) / static_cast<double>(curve.size() - 1);
        piece.from = std::exchange(piece.to, placeOf(curve[at]));
        piece.fromKey = std::exchange(piece.toKey, share < 0.5 ? look.fromKey : look.toKey);
        piece.fromColor =
            std::exchange(piece.toColor, mix(look.stroke.fromColor, look.stroke.toColor, share));
        isPipe ? addPipe(piece, curve[at - 1], curve[at]) : batch_.segments.push_back(piece);
    }
}

void BatchMaker::addPipe(Segment piece, glm::dvec3 from, glm::dvec3 to) {
    if (cutaway_) {
        const double a = cutaway_->heightOf(from);
        const double b = cutaway_->heightOf(to);
        if (std::min(a, b) >= 0) return;
        if (std::max(a, b) > 0) (a > 0 ? piece.from : piece.to) = placeOf(glm::mix(from, to, a / (a - b)));
    }
    piece.anchor = (piece.from + piece.to) / 2.0F;
    batch_.segments.push_back(piece);
}

void BatchMaker::normalise() {
    const float reach = std::sqrt(std::max(reach_, 1e-6F));
    batch_.extent *= reach;
    for (Splat& splat : batch_.splats) {
        splat.position /= reach;
        splat.radius /= reach;
    }
    for (Segment& segment : batch_.segments) {
        for (glm::vec3* place : {&segment.from, &segment.to, &segment.anchor}) *place /= reach;
        segment.size /= reach;
    }
}

std::shared_ptr<const SplatBatch> BatchMaker::make(std::span<const NodeId> nodes,
                                                   std::span<const EdgeId> edges, const Projection* onlyFor) {
    batch_ = {.isInViewSpace = onlyFor != nullptr};
    projection_ = onlyFor;
    reach_ = 0;
    if (onlyFor) {
        fromView_ = glm::inverse(onlyFor->linearPart());
    } else if (!nodes.empty() || !edges.empty()) {
        // A node's radius is a unit that keeps the floats in range, whatever the drawing's scale.
        const Ball first =
            transition_.node(nodes.empty() ? scene_.graph().edges[edges.front()].source : nodes.front()).ball;
        batch_.origin = first.centre;
        batch_.extent = first.radius > 0 ? first.radius : 1;
    }
    batch_.splats.reserve(nodes.size());
    batch_.segments.reserve(edges.size());
    for (const NodeId node : nodes) addNode(node);
    for (const EdgeId edge : edges) addEdge(edge);
    normalise();
    batch_.complete();
    return std::make_shared<const SplatBatch>(std::move(batch_));
}

}  // namespace orrery::engine
