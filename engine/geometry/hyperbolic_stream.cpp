#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <queue>
#include <ranges>
#include <unordered_map>

#include <glm/geometric.hpp>

#include "engine/geometry/hyperbolic_geometry.hpp"
#include "engine/painters/graph_painter.hpp"
#include "engine/painters/hull_painter.hpp"

namespace orrery::engine {
namespace {

constexpr double stepCost = 0.08;
constexpr double scanCost = 0.004;
/// A subtree smaller than this many pixels adds nothing to its top node's dot.
constexpr double smallestSubtree = 0.35;
constexpr std::size_t visitsReadied = 32;
constexpr std::ptrdiff_t mostLinksLocated = 2000;
constexpr std::uint32_t childrenABatch = 2048;
/// In an approximation, larger families are thinned to about one child in this many pixels.
constexpr std::size_t largestWholeFamily = 256;
constexpr double thinnedSpacing = 9;

/// Munzner's adaptive drawing (1998): works outward through the tree from the centre of the ball, always at
/// the node that looks largest. Frames are composed from the centre too, so depth costs no precision.
class HyperbolicStream final : public MarkStream {
public:
    HyperbolicStream(const Transition& transition, const Camera& camera, DrawList& drawList)
        : scene_(transition.scene()),
          h3_(h3Of(scene_)),
          vantage_(camera.vantage),
          drawList_(drawList),
          painter_(transition, drawList),
          poincare_(scene_.style().ball == BallModel::Poincare),
          ballPixels_(drawList.apparentSize({}, 1) * drawList.scale()),
          spacing_(thinnedSpacing * drawList.scale()),
          remembersPlaces_(scene_.visible->allCrossLinks && !scene_.tree().crossLinks.empty()) {
        drawRim(camera);
        drawNode(vantage_.anchor, vantage_.anchorToBall[3], 1);
        enqueue({vantage_.anchor, vantage_.anchor, vantage_.anchorToBall}, 1);
    }

    bool drawMore(double budget) override {
        while (hasVisits() && drawList_.cost() < budget) expandNext(1, false);
        const std::span<const EdgeId> links = scene_.tree().crossLinks;
        for (; remembersPlaces_ && nextLink_ < links.size() && drawList_.cost() < budget; ++nextLink_)
            drawLinkIfPlaced(links[nextLink_]);
        if (hasVisits() || (remembersPlaces_ && nextLink_ < links.size())) return false;
        finish();
        return true;
    }

    bool drawApproximation(double budget, double& /*cutoffSize*/) override {
        const double treeBudget = remembersPlaces_ ? 0.6 * budget : budget;
        while (hasVisits() && drawList_.cost() < treeBudget)
            expandNext(fadeNearEnd(drawList_.cost(), treeBudget), true);
        const bool treeIsWhole = !hasVisits() && !simplified_;
        queue_ = {};
        ready_.clear();
        if (drawMore(budget)) return treeIsWhole;
        finish();
        return false;
    }

private:
    struct Visit {
        NodeId node;
        NodeId from;  ///< The neighbour that it was reached from.
        Isometry toBall;
        std::uint32_t nextChild = 0;
    };
    struct Entry {
        double size;
        std::uint32_t visit;
        bool operator<(const Entry& other) const {
            return size != other.size ? size < other.size : visit > other.visit;
        }
    };

    glm::dvec3 inBall(const HyperbolicPoint& point) const {
        return poincare_ ? toPoincare(point) : toKlein(point);
    }
    /// How large a unit of length across the line of sight looks there, as a share of the ball's radius.
    double shrink(const HyperbolicPoint& point) const {
        return poincare_ ? 1.6 / (1 + point.w) : 1 / point.w;
    }
    bool shows(NodeId node) const { return node == noNode || scene_.visible->shows(node); }

    double radiusAt(NodeId node, const HyperbolicPoint& point) const {
        if (const ClusterId closed = scene_.visible->closedAt(node); closed != noCluster)
            return (0.035 + 0.007 * std::log2(2 * scene_.laidOut->clusters()->members(closed).size())) *
                   shrink(point);
        const auto& sizes = scene_.appearance->nodeSizes;
        const double own = sizes.empty()
                               ? std::min(0.8 + 0.07 * std::bit_width(scene_.tree().size[node]), 1.5)
                               : 0.45 + 1.6 * sizes[node];
        return 0.03 * own * shrink(point);
    }

    void enqueue(const Visit& visit, double size) {
        if (size * ballPixels_ < smallestSubtree) return;
        auto slot = static_cast<std::uint32_t>(visits_.size());
        if (freeSlots_.empty()) {
            visits_.push_back(visit);
        } else {
            slot = freeSlots_.back();
            freeSlots_.pop_back();
            visits_[slot] = visit;
        }
        queue_.push({size, slot});
    }

    void enqueue(const Visit& visit) { enqueue(visit, shrink(visit.toBall[3])); }

    bool hasVisits() const { return !queue_.empty() || !ready_.empty(); }

    /// In a tree too large for the cache, every node's every property is a miss. Asked for a few dozen visits
    /// ahead, in the order in which each leads to the next, the misses overlap.
    void readyNextVisits() {
        const Hierarchy& tree = scene_.tree();
        const std::size_t count = std::min(queue_.size() / 8 + 1, visitsReadied);
        for (; ready_.size() < count; queue_.pop()) ready_.push_back(queue_.top());
        std::ranges::reverse(ready_);
        std::array<std::span<const NodeId>, visitsReadied> families{};
        for (std::size_t at = 0; at < count; ++at) {
            const auto children = h3_.below(visits_[ready_[at].visit].node);
            families.at(at) = children.first(std::min(children.size(), visitsReadied));
            __builtin_prefetch(children.data());
        }
        for (const NodeId child : families | std::views::join) {
            __builtin_prefetch(&h3_.steps[child]);
            __builtin_prefetch(&tree.size[child]);
            __builtin_prefetch(&tree.parent[child]);
            __builtin_prefetch(&tree.parentEdge[child]);
            __builtin_prefetch(&tree.rank[child]);
            __builtin_prefetch(&scene_.appearance->nodeColors[child]);
        }
        for (const NodeId child : families | std::views::join) {
            __builtin_prefetch(&tree.childStarts[tree.rank[child]]);
            if (tree.parentEdge[child] != noEdge)
                __builtin_prefetch(&scene_.graph().edges[tree.parentEdge[child]]);
        }
    }

    void expandNext(double presence, bool thin) {
        if (ready_.empty()) readyNextVisits();
        const Entry entry = ready_.back();
        ready_.pop_back();
        Visit visit = visits_[entry.visit];
        freeSlots_.push_back(entry.visit);
        simplified_ = simplified_ || presence < 1;
        if (visit.nextChild == 0) climb(visit, presence);

        const std::span<const NodeId> children = h3_.below(visit.node);
        if (scene_.settings.hiding.folded.contains(visit.node)) return;
        if (thin && children.size() > largestWholeFamily) {
            drawThinned(visit, children, presence);
            return;
        }
        const auto batch = children.subspan(
            visit.nextChild, std::min<std::size_t>(childrenABatch, children.size() - visit.nextChild));
        for (const NodeId child : batch) descend(visit, child, presence);
        visit.nextChild += childrenABatch;
        if (visit.nextChild < children.size()) enqueue(visit, entry.size);
    }

    void climb(const Visit& visit, double presence) {
        if (visit.node == noNode) return;
        const NodeId parent = scene_.tree().parent[visit.node];
        if (parent == visit.from && visit.from != visit.node) return;
        const Isometry toBall = visit.toBall * inverted(intoParent(h3_.steps[visit.node]));
        drawNode(parent, toBall[3], presence);
        drawTreeEdge(visit.node, toBall[3], visit.toBall[3], presence);
        // However far the parent is, its other children may lie right here.
        enqueue({parent, visit.node, toBall}, std::max(shrink(toBall[3]), 0.5 * shrink(visit.toBall[3])));
    }

    void descend(const Visit& visit, NodeId child, double presence, double crowd = 1) {
        drawList_.charge(stepCost);
        if (child == visit.from) return;
        const Isometry step = intoParent(h3_.steps[child]);
        const HyperbolicPoint point = visit.toBall * step[3];
        drawNode(child, point, presence, crowd);
        drawTreeEdge(child, visit.toBall[3], point, presence);
        if (scene_.tree().size[child] > 1 && shrink(point) * ballPixels_ >= smallestSubtree)
            enqueue({child, visit.node, visit.toBall * step});
    }

    /// Keeps each child with a chance that follows the room it has on screen.
    void drawThinned(const Visit& visit, std::span<const NodeId> children, double presence) {
        simplified_ = true;
        const double distance = h3_.steps[children.front()].distance;
        const glm::vec3 wPerDirection =
            std::sinh(distance) * glm::dvec3(visit.toBall[0].w, visit.toBall[1].w, visit.toBall[2].w);
        const auto wOfCentre = static_cast<float>(std::cosh(distance) * visit.toBall[3].w);
        const double roomPixels = ballPixels_ * std::sinh(distance) *
                                  std::sqrt(2 * std::numbers::pi / static_cast<double>(children.size()));
        const auto reach = static_cast<float>(roomPixels * roomPixels / (spacing_ * spacing_));
        for (const NodeId child : children) {
            const float w = std::max(wOfCentre + glm::dot(wPerDirection, h3_.steps[child].direction), 1.0F);
            const float lot = static_cast<float>(indexOf(child) * 0x9e3779b9U) * 0x1p-32F;
            if (lot * w * w < reach) descend(visit, child, presence, w * w / reach);
        }
        drawList_.charge(scanCost * static_cast<double>(children.size()));
    }

    void drawNode(NodeId node, const HyperbolicPoint& point, double presence, double crowd = 1) {
        if (node == noNode || !shows(node)) return;
        // Neighbours of the focus can be three units away, where they would be mere dots if drawn to scale.
        const double enlarged = std::min(std::sqrt(std::sqrt(point.w)), 2.0);
        painter_.node(node, {{inBall(point), enlarged * radiusAt(node, point)}, presence}, crowd);
        if (remembersPlaces_) places_.emplace(node, point);
    }

    void drawTreeEdge(NodeId child, const HyperbolicPoint& parentPoint, const HyperbolicPoint& childPoint,
                      double presence) {
        const EdgeId edge = scene_.tree().parentEdge[child];
        if (edge == noEdge) return;
        const bool downward = scene_.graph().edges[edge].target == child;
        drawEdge(edge, downward ? parentPoint : childPoint, downward ? childPoint : parentPoint, presence);
    }

    void drawEdge(EdgeId edge, const HyperbolicPoint& from, const HyperbolicPoint& to, double presence) {
        const Edge ends = scene_.graph().edges[edge];
        if (shows(ends.source) && shows(ends.target) && !scene_.visible->endsAtCluster(ends))
            drawGeodesic(edge, ends, from, to, presence);
    }

    void drawGeodesic(EdgeId edge, Edge ends, const HyperbolicPoint& from, const HyperbolicPoint& to,
                      double presence) {
        route_.assign({inBall(from)});
        const glm::dvec3 end = inBall(to);
        // A geodesic is straight in the Klein ball, so even steps there trace its arc in the Poincaré ball.
        const int pieces =
            poincare_ ? static_cast<int>(std::sqrt(glm::distance(route_[0], end) * ballPixels_) / 1.3) : 1;
        for (int piece = 1; piece < pieces; ++piece) {
            const glm::dvec3 klein = glm::mix(toKlein(from), toKlein(to),
                                              glm::smoothstep(0.0, 1.0, static_cast<double>(piece) / pieces));
            route_.push_back(klein / (1 + std::sqrt(std::max(1 - glm::dot(klein, klein), 0.0))));
        }
        route_.push_back(end);
        painter_.edge({edge, route_, radiusAt(ends.source, from), radiusAt(ends.target, to), presence,
                       1.0 * scene_.visible->countOf(edge)});
    }

    void drawLinkIfPlaced(EdgeId link) {
        drawList_.charge(stepCost);
        const auto from = places_.find(scene_.graph().edges[link].source);
        const auto to = places_.find(scene_.graph().edges[link].target);
        if (from != places_.end() && to != places_.end()) drawEdge(link, from->second, to->second, 1);
    }

    /// A node's place however far it is; past some distance only its direction matters.
    HyperbolicPoint locate(NodeId node) const {
        const std::vector<NodeId> way = h3_.way(vantage_.anchor, node);
        Isometry toBall = vantage_.anchorToBall;
        for (std::size_t at = 1; at < way.size() && toBall[3].w < 1e6; ++at)
            toBall *= h3_.fromNeighbour(way[at - 1], way[at]);
        return toBall[3];
    }

    void finish() {
        for (const EdgeId edge : scene_.visible->mergedEdges) drawBetweenStandIns(edge);
        drawSelectionLinks();
        drawHullsAroundProjected(scene_, drawList_);
    }

    void drawBetweenStandIns(EdgeId edge) {
        const NodeId source = scene_.visible->shownAs(scene_.graph().edges[edge].source);
        const NodeId target = scene_.visible->shownAs(scene_.graph().edges[edge].target);
        drawGeodesic(edge, {source, target}, locate(source), locate(target), 1);
    }

    void drawSelectionLinks() {
        for (const EdgeId link : scene_.highlight.links | std::views::take(mostLinksLocated)) {
            const auto [source, target] = scene_.graph().edges[link];
            const NodeId other = scene_.graph().edges[link].opposite(scene_.settings.selection);
            const HyperbolicPoint from = locate(source);
            const HyperbolicPoint to = locate(target);
            drawEdge(link, from, to, 1);
            drawNode(other, other == source ? from : to, 1);
        }
        // The walk through the tree has lit all of a path but its cross-links.
        if (scene_.settings.pathStart == noNode) return;
        for (const EdgeId edge : scene_.highlight.path) {
            const auto [source, target] = scene_.graph().edges[edge];
            if (std::ranges::binary_search(scene_.tree().crossLinks, edge))
                drawEdge(edge, locate(source), locate(target), 1);
        }
    }

    /// The ball's outline as the eye sees it.
    void drawRim(const Camera& camera) {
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

    const Scene& scene_;
    H3Tree h3_;
    Vantage vantage_;
    DrawList& drawList_;
    GraphPainter painter_;
    bool poincare_;
    double ballPixels_;
    double spacing_;
    bool remembersPlaces_;
    bool simplified_ = false;
    std::priority_queue<Entry> queue_;
    std::vector<Entry> ready_;  ///< A stack: the next to visit is last.
    std::vector<Visit> visits_;
    std::vector<std::uint32_t> freeSlots_;
    std::unordered_map<NodeId, HyperbolicPoint> places_;
    std::size_t nextLink_ = 0;
    std::vector<glm::dvec3> route_;
};

}  // namespace

std::unique_ptr<MarkStream> HyperbolicGeometry::traverse(const Transition& transition, const Camera& camera,
                                                         DrawList& drawList) const {
    return std::make_unique<HyperbolicStream>(transition, camera, drawList);
}

}  // namespace orrery::engine
