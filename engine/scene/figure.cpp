#include "engine/scene/figure.hpp"

#include <algorithm>
#include <cmath>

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

/// A hyperbolic scene's drawing as the ball shows it.
std::shared_ptr<const Drawing> seenFrom(const Scene& scene, const Vantage& vantage) {
    if (scene.subject->look != Look::Hyperbolic) return scene.pose->drawing;
    Progress unwatched;
    Drawing drawing = kleinDrawing(scene.tree(), scene.subject->drawing->steps, vantage.anchor, unwatched);
    for (glm::dvec3& place : drawing.positions) {
        const HyperbolicPoint point = vantage.anchorToBall * HyperbolicPoint(place, 1);
        place = toKlein(point);
        if (scene.style().ball == BallModel::Poincare)
            place /= 1 + std::sqrt(std::max(1 - glm::dot(place, place), 0.0));
    }
    for (const NodeId node : scene.pose->standIn.ids()) {
        if (scene.pose->shows(node)) continue;
        drawing.radii[node] = 0;
        if (scene.pose->shownAs(node) != noNode)
            drawing.positions[node] = drawing.positions[scene.pose->shownAs(node)];
    }
    return std::make_shared<const Drawing>(std::move(drawing));
}

ConeBase coneIn(const Scene& scene, NodeId node) {
    return scene.pose->cones.empty() ? ConeBase() : scene.pose->cones[node];
}

DetailTree::Box boxIn(const Scene& scene, NodeId node) {
    const auto box = scene.pose->drawing->boxOf(node);
    const Ball ball = ballIn(scene, *scene.pose->drawing, node);
    if (!box || ball.radius == 0) return {ball.centre - ball.radius / 2, ball.centre + ball.radius / 2};
    return {glm::dvec3(box->low) - ball.radius, glm::dvec3(box->high) + ball.radius};
}

}  // namespace

bool canMorph(const Scene& from, const Scene& to) {
    const bool bothHyperbolic =
        from.subject->look == Look::Hyperbolic && to.subject->look == Look::Hyperbolic;
    return from.subject->dataset == to.subject->dataset && from.pose->drawing != to.pose->drawing &&
           !bothHyperbolic && !from.pose->detail.cells().empty() && !to.pose->detail.cells().empty();
}

Figure::Figure(std::shared_ptr<const Scene> scene) : scene_(std::move(scene)), to_(scene_->pose->drawing) {}

Figure::Figure(std::shared_ptr<const Scene> scene, std::shared_ptr<const Scene> earlier, Similarity carry)
    : scene_(std::move(scene)),
      earlier_(std::move(earlier)),
      from_(earlier_->pose->drawing),
      to_(scene_->pose->drawing),
      carry_(carry) {
    const Pose& from = *earlier_->pose;
    const Pose& to = *scene_->pose;
    // Straight paths would pull a turning cone through its own axis.
    if (earlier_->subject == scene_->subject && from.angles != to.angles && from.standIn == to.standIn &&
        !to.contraction)
        turn_.emplace(scene_->tree(), *scene_->subject->drawing, to.coneAxis, from.angles, to.angles);
    setProgress(0);
}

void Figure::morphBetween(const Vantage& from, const Vantage& to) {
    from_ = seenFrom(*earlier_, from);
    to_ = seenFrom(*scene_, to);
}

double Figure::countOf(EdgeId edge) const {
    const double count = scene_->pose->countOf(edge);
    return earlier_ ? std::lerp(1.0 * earlier_->pose->countOf(edge), count, share_) : count;
}

void Figure::setProgress(double share) {
    share_ = share;
    if (share >= 1) {
        earlier_.reset();
        from_.reset();
        to_ = scene_->pose->drawing;
        turn_.reset();
    }
    if (turn_) turn_->setProgress(share);
}

PlacedNode Figure::node(NodeId node) const {
    Ball to = ballIn(*scene_, *to_, node);
    const double presence = to.radius > 0 ? 1 : 0;
    if (!earlier_) return {to, presence};
    if (turn_) {
        const NodeId shown = scene_->pose->shownAs(node) == noNode ? node : scene_->pose->shownAs(node);
        to.centre = turn_->carried(shown, scene_->subject->drawing->positions[shown]);
        return {to, presence};
    }
    const Ball from = ballIn(*earlier_, *from_, node);
    return {{glm::mix(carry_(from.centre), to.centre, share_),
             std::lerp(carry_.scale * from.radius, to.radius, share_)},
            std::lerp(from.radius > 0 ? 1.0 : 0.0, presence, share_)};
}

std::optional<PlacedCone> Figure::cone(NodeId node) const {
    const ConeBase to = coneIn(*scene_, node);
    const ConeBase from = earlier_ ? coneIn(*earlier_, node) : to;
    if (from.radius == 0 && to.radius == 0) return std::nullopt;
    PlacedCone cone{to.offset, to.radius, scene_->pose->coneAxis};
    if (turn_) {
        cone.baseCentre = turn_->stillToTurn(node) * cone.baseCentre;
    } else if (earlier_) {
        cone = {glm::mix(carry_.scale * glm::dvec3(from.offset), cone.baseCentre, share_),
                std::lerp(carry_.scale * from.radius, cone.baseRadius, share_),
                glm::normalize(
                    glm::mix(earlier_->pose->coneAxis, cone.axis, std::clamp(share_, 1e-6, 1 - 1e-6)))};
    }
    cone.baseCentre += this->node(node).ball.centre;
    return cone;
}

std::optional<DetailTree::Box> Figure::box(NodeId node) const {
    if (!scene_->pose->drawing->isBox(node)) return std::nullopt;
    const DetailTree::Box to = boxIn(*scene_, node);
    if (!earlier_) return to;
    const DetailTree::Box from = boxIn(*earlier_, node);
    return DetailTree::Box{glm::mix(carry_(from.low), to.low, share_),
                           glm::mix(carry_(from.high), to.high, share_)};
}

void Figure::route(EdgeId edge, std::vector<glm::dvec3>& points) const {
    const Graph& graph = scene_->graph();
    const Drawing& to = *to_;
    if (to.bends[edge].empty() && (!earlier_ || from_->bends[edge].empty())) {
        points.assign(
            {node(graph.edges[edge].source).ball.centre, node(graph.edges[edge].target).ball.centre});
    } else if (!earlier_) {
        points = edgeRoute(graph, to, edge);
    } else {
        const Subject& subject = *scene_->subject;
        const bool nextSplit =
            subject.beforeStep && subject.step > 0 && earlier_->subject->step == subject.step.value_or(0) - 1;
        Polyline from = edgeRoute(graph, nextSplit ? *subject.beforeStep : *from_, edge);
        std::ranges::transform(from, from.begin(), carry_);
        blend(from, edgeRoute(graph, to, edge), share_, points);
    }
}

}  // namespace orrery::engine
