#include "engine/scene/transition.hpp"

#include <algorithm>
#include <cmath>

#include "engine/scene/renumbering.hpp"
#include "layouts3d/drawing/edge_route.hpp"

namespace orrery::engine {
namespace {

using Polyline = std::vector<glm::dvec3>;

/// How far along each corner lies, from 0 to 1.
std::vector<double> sharesOf(const Polyline& line) {
    std::vector<double> shares{0};
    for (std::size_t at = 1; at < line.size(); ++at)
        shares.push_back(shares.back() + glm::distance(line[at - 1], line[at]) + 1e-12);
    for (double& share : shares) share /= shares.back();
    return shares;
}

glm::dvec3 pointAlong(const Polyline& line, const std::vector<double>& shares, double share) {
    const auto after = std::upper_bound(shares.begin() + 1, shares.end() - 1, share) - shares.begin();
    const double span = shares[after] - shares[after - 1];
    return glm::mix(line[after - 1], line[after], span > 0 ? (share - shares[after - 1]) / span : 0);
}

/// Lines with as many corners are matched corner to corner, and others by length.
void blend(const Polyline& from, const Polyline& to, double share, Polyline& result) {
    result.clear();
    if (from.size() == to.size()) {
        for (std::size_t at = 0; at < to.size(); ++at) result.push_back(glm::mix(from[at], to[at], share));
        return;
    }
    const std::vector<double> fromShares = sharesOf(from);
    const std::vector<double> toShares = sharesOf(to);
    std::vector<double> corners;
    std::ranges::set_union(fromShares, toShares, std::back_inserter(corners));
    for (const double corner : corners)
        result.push_back(
            glm::mix(pointAlong(from, fromShares, corner), pointAlong(to, toShares, corner), share));
}

Ball ballIn(const Scene& scene, const Drawing& drawing, NodeId node) {
    return {drawing.positions[node], scene.radiusOf(node, drawing.radii[node])};
}

ConeBase coneIn(const Scene& scene, NodeId node) {
    return scene.visible->cones.empty() ? ConeBase() : scene.visible->cones[node];
}

DetailTree::Box boxIn(const Scene& scene, NodeId node) {
    const auto box = scene.visible->drawing->boxOf(node);
    const Ball ball = ballIn(scene, *scene.visible->drawing, node);
    if (!box || ball.radius == 0) return {ball.centre - ball.radius / 2, ball.centre + ball.radius / 2};
    return {glm::dvec3(box->low) - ball.radius, glm::dvec3(box->high) + ball.radius};
}

}  // namespace

bool canMorph(const Scene& from, const Scene& to) {
    constexpr std::uint32_t mostNodesInBall = 2'000'000;
    if (from.laidOut->whole() != to.laidOut->whole() || to.visible->detail.cells().empty()) return false;
    if (from.laidOut->dataset != to.laidOut->dataset)
        return from.laidOut->hasFixedPositions() || from.graph().nodeCount() <= mostNodesInBall;
    const bool eitherIsFixed = from.laidOut->hasFixedPositions() || to.laidOut->hasFixedPositions();
    return from.visible->drawing != to.visible->drawing && eitherIsFixed &&
           !from.visible->detail.cells().empty();
}

Transition::Transition(std::shared_ptr<const Scene> scene)
    : scene_(std::move(scene)), to_(scene_->visible->drawing) {}

Transition::Transition(std::shared_ptr<const Scene> scene, std::shared_ptr<const Scene> earlier,
                       Similarity carry)
    : scene_(std::move(scene)),
      earlier_(std::move(earlier)),
      from_(earlier_->visible->drawing),
      to_(scene_->visible->drawing),
      carry_(carry) {
    const VisibleGeometry& from = *earlier_->visible;
    const VisibleGeometry& to = *scene_->visible;
    // Straight paths would pull a turning cone through its own axis.
    if (earlier_->laidOut == scene_->laidOut && from.angles != to.angles && from.standIn == to.standIn &&
        !to.contraction)
        turn_.emplace(scene_->tree(), *scene_->laidOut->drawing, to.coneAxis, from.angles, to.angles);
    setProgress(0);
}

void Transition::morphBetween(const Camera& from, const Camera& to) {
    from_ = earlier_->geometry().drawingSeenBy(*earlier_, from);
    to_ = scene_->geometry().drawingSeenBy(*scene_, to);
    if (earlier_->laidOut->dataset == scene_->laidOut->dataset) return;
    earlier_ = startOfMorph(*earlier_, *from_, *scene_, *to_, carry_);
    from_ = earlier_->visible->drawing;
}

double Transition::countOf(EdgeId edge) const {
    const double count = scene_->visible->countOf(edge);
    return earlier_ ? std::lerp(1.0 * earlier_->visible->countOf(edge), count, share_) : count;
}

void Transition::setProgress(double share) {
    share_ = share;
    if (share >= 1) {
        earlier_.reset();
        from_.reset();
        to_ = scene_->visible->drawing;
        turn_.reset();
    }
    if (turn_) turn_->setProgress(share);
}

void Transition::shiftFocusFrom(std::shared_ptr<const Scene> before, double share) {
    const bool differs = before->highlight.ends != scene_->highlight.ends ||
                         !before->highlight.inFocus != !scene_->highlight.inFocus;
    const bool isSamePart = before->laidOut->dataset == scene_->laidOut->dataset;
    fadingFocus_ = differs && isSamePart && share < 1 ? std::move(before) : nullptr;
    focusShare_ = share;
}

double Transition::blendedFocus(std::predicate<const Highlight&> auto holds) const {
    const double own = holds(scene_->highlight) ? 1 : 0;
    return fadingFocus_ ? std::lerp(holds(fadingFocus_->highlight) ? 1.0 : 0.0, own, focusShare_) : own;
}

double Transition::recession() const {
    return blendedFocus([](const Highlight& highlight) { return highlight.inFocus != nullptr; });
}

double Transition::focusOn(NodeId node) const {
    return blendedFocus([&](const Highlight& highlight) { return highlight.keeps(node); });
}

double Transition::focusOn(EdgeId edge) const {
    return blendedFocus(
        [&](const Highlight& highlight) { return highlight.keeps(edge, scene_->graph().edges[edge]); });
}

PlacedNode Transition::node(NodeId node) const {
    Ball to = ballIn(*scene_, *to_, node);
    const double presence = to.radius > 0 ? 1 : 0;
    if (!earlier_) return {to, presence};
    if (turn_) {
        const NodeId shown = scene_->visible->shownAs(node) == noNode ? node : scene_->visible->shownAs(node);
        to.centre = turn_->carried(shown, scene_->laidOut->drawing->positions[shown]);
        return {to, presence};
    }
    const Ball from = ballIn(*earlier_, *from_, node);
    return {{glm::mix(carry_(from.centre), to.centre, share_),
             std::lerp(carry_.scale * from.radius, to.radius, share_)},
            std::lerp(from.radius > 0 ? 1.0 : 0.0, presence, share_)};
}

std::optional<PlacedCone> Transition::cone(NodeId node) const {
    const ConeBase to = coneIn(*scene_, node);
    const ConeBase from = earlier_ ? coneIn(*earlier_, node) : to;
    if (from.radius == 0 && to.radius == 0) return std::nullopt;
    PlacedCone cone{to.offset, to.radius, scene_->visible->coneAxis};
    if (turn_) {
        cone.baseCentre = turn_->stillToTurn(node) * cone.baseCentre;
    } else if (earlier_) {
        cone = {glm::mix(carry_.scale * glm::dvec3(from.offset), cone.baseCentre, share_),
                std::lerp(carry_.scale * from.radius, cone.baseRadius, share_),
                glm::normalize(
                    glm::mix(earlier_->visible->coneAxis, cone.axis, std::clamp(share_, 1e-6, 1 - 1e-6)))};
    }
    cone.baseCentre += this->node(node).ball.centre;
    return cone;
}

std::optional<DetailTree::Box> Transition::box(NodeId node) const {
    if (!scene_->visible->drawing->isBox(node)) return std::nullopt;
    const DetailTree::Box to = boxIn(*scene_, node);
    if (!earlier_) return to;
    const DetailTree::Box from = boxIn(*earlier_, node);
    return DetailTree::Box{glm::mix(carry_(from.low), to.low, share_),
                           glm::mix(carry_(from.high), to.high, share_)};
}

void Transition::route(EdgeId edge, std::vector<glm::dvec3>& points) const {
    const Graph& graph = scene_->graph();
    const Drawing& to = *to_;
    if (to.bends[edge].empty() && (!earlier_ || from_->bends[edge].empty())) {
        points.assign(
            {node(graph.edges[edge].source).ball.centre, node(graph.edges[edge].target).ball.centre});
    } else if (!earlier_) {
        points = edgeRoute(graph, to, edge);
    } else {
        const LaidOutGraph& laidOut = *scene_->laidOut;
        const bool nextSplit =
            laidOut.beforeStep && laidOut.step > 0 && earlier_->laidOut->step == laidOut.step.value_or(0) - 1;
        Polyline from = edgeRoute(graph, nextSplit ? *laidOut.beforeStep : *from_, edge);
        std::ranges::transform(from, from.begin(), carry_);
        blend(from, edgeRoute(graph, to, edge), share_, points);
    }
}

}  // namespace orrery::engine
