#include <algorithm>
#include <cmath>
#include <queue>
#include <unordered_map>

#include "engine/geometry/density_stream.hpp"
#include "engine/geometry/hyperbolic_density.hpp"
#include "engine/geometry/hyperbolic_painter.hpp"
#include "engine/scene/sibling_order.hpp"

namespace orrery::engine {
namespace {

constexpr double stepCost = 0.08;
/// A subtree smaller than this many pixels adds nothing to its top node's dot.
constexpr double smallestSubtree = 0.5;
constexpr std::uint32_t childrenABatch = 2048;

/// Munzner's adaptive drawing (1998): works outward through the tree from the centre of the ball, always at
/// the node that looks largest. Frames are composed from the centre too, so depth costs no precision.
class HyperbolicStream final : public MarkStream {
public:
    HyperbolicStream(const Transition& transition, const Camera& camera, DrawList& drawList)
        : scene_(transition.scene()),
          view_(transition, camera, drawList),
          drawList_(drawList),
          painter_(transition, view_, drawList),
          remembersPlaces_(scene_.visible->allCrossLinks && !scene_.tree().crossLinks.empty()) {
        const auto& [anchor, toBall] = view_.vantage;
        painter_.rim(camera);
        drawNode(anchor, toBall[3], 1);
        enqueue({.size = 1, .node = anchor, .from = anchor, .toBall = toBall});
    }

    bool drawMore(double budget) override {
        while (!queue_.empty() && drawList_.cost() < budget) expandNext(1);
        const std::span<const EdgeId> links = scene_.tree().crossLinks;
        for (; remembersPlaces_ && nextLink_ < links.size() && drawList_.cost() < budget; ++nextLink_)
            drawLinkIfPlaced(links[nextLink_]);
        if (!queue_.empty() || (remembersPlaces_ && nextLink_ < links.size())) return false;
        painter_.finish();
        return true;
    }

    bool drawApproximation(double budget, double& /*cutoffSize*/) override {
        const double treeBudget = remembersPlaces_ ? 0.6 * budget : budget;
        double presence = 1;
        while (!queue_.empty() && drawList_.cost() < treeBudget) {
            presence = fadeNearEnd(drawList_.cost(), treeBudget);
            expandNext(presence);
        }
        const bool treeIsWhole = queue_.empty() && presence == 1;
        queue_ = {};
        if (drawMore(budget)) return treeIsWhole;
        painter_.finish();
        return false;
    }

private:
    struct Visit {
        double size;
        NodeId node;
        NodeId from;  ///< The neighbour that it was reached from.
        Isometry toBall;
        std::uint32_t nextChild = 0;

        bool operator<(const Visit& other) const {
            return size != other.size ? size < other.size : node > other.node;
        }
    };

    void enqueue(const Visit& visit) {
        if (visit.size * view_.pixels >= smallestSubtree) queue_.push(visit);
    }

    void expandNext(double presence) {
        Visit visit = queue_.top();
        queue_.pop();
        if (visit.nextChild == 0) climb(visit, presence);
        if (scene_.settings.hiding.folded.contains(visit.node)) return;
        // In this order, a part of a large family is spread over all of it.
        const SiblingOrder::Children all = scene_.laidOut->siblingOrder->below(scene_.tree(), visit.node);
        const SiblingOrder::Children next = all.part(visit.nextChild, childrenABatch);
        for (std::uint32_t at = 0; at < next.count; ++at)
            descend(visit, scene_.tree().order[next.at(view_.h3, at).rank], presence);
        visit.nextChild += next.count;
        if (visit.nextChild < all.count) enqueue(visit);
    }

    void climb(const Visit& visit, double presence) {
        if (visit.node == noNode) return;
        const NodeId parent = scene_.tree().parent[visit.node];
        if (parent == visit.from && visit.from != visit.node) return;
        const Isometry toBall = visit.toBall * inverted(intoParent(view_.h3.steps[visit.node]));
        drawNode(parent, toBall[3], presence);
        painter_.edgeToParent(visit.node, visit.toBall[3], toBall[3], presence);
        // However far the parent is, its other descendants may lie right here.
        enqueue({std::sqrt(view_.shrink(visit.toBall[3])), parent, visit.node, toBall});
    }

    void descend(const Visit& visit, NodeId child, double presence) {
        drawList_.charge(stepCost);
        if (child == visit.from) return;
        const Isometry toBall = visit.toBall * intoParent(view_.h3.steps[child]);
        drawNode(child, toBall[3], presence);
        painter_.edgeToParent(child, toBall[3], visit.toBall[3], presence);
        if (scene_.tree().size[child] > 1) enqueue({view_.reach(toBall), child, visit.node, toBall});
    }

    void drawNode(NodeId node, const HyperbolicPoint& point, double presence) {
        painter_.node(node, point, presence);
        if (remembersPlaces_) places_.emplace(node, point);
    }

    void drawLinkIfPlaced(EdgeId link) {
        drawList_.charge(stepCost);
        const auto from = places_.find(scene_.graph().edges[link].source);
        const auto to = places_.find(scene_.graph().edges[link].target);
        if (from != places_.end() && to != places_.end()) painter_.edge(link, from->second, to->second);
    }

    const Scene& scene_;
    BallView view_;
    DrawList& drawList_;
    BallPainter painter_;
    bool remembersPlaces_;
    std::priority_queue<Visit> queue_;
    std::unordered_map<NodeId, HyperbolicPoint> places_;
    std::size_t nextLink_ = 0;
};

}  // namespace

std::unique_ptr<MarkStream> HyperbolicGeometry::traverse(const Transition& transition, const Camera& camera,
                                                         DrawList& drawList) const {
    if (drawList.batches && isDense(transition) && !drawList.projection().hasFisheye())
        return makeBallDensityStream(transition, camera, drawList);
    return std::make_unique<HyperbolicStream>(transition, camera, drawList);
}

}  // namespace orrery::engine
