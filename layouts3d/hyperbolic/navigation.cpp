#include "layouts3d/hyperbolic/navigation.hpp"

#include <algorithm>
#include <cmath>

#include <glm/gtc/quaternion.hpp>

namespace orrery {
namespace {

constexpr double longestLeg = 12;
constexpr double farthestStray = 3.5;
constexpr HyperbolicPoint origin(0, 0, 0, 1);

/// The node that is nearest the centre. It need not be a relative of the anchor, as branches lie side by
/// side.
Vantage nearestTo(const H3Tree& h3, const Vantage& vantage) {
    constexpr double farthestAncestor = 1e4;
    struct Visit {
        NodeId node;
        NodeId leftOut;
        Isometry toBall;
    };
    Vantage best = vantage;
    const auto offer = [&](NodeId node, const Isometry& toBall) {
        if (node != noNode && toBall[3].w < best.anchorToBall[3].w * (1 - 1e-9)) best = {node, toBall};
    };
    std::vector<Visit> stack{{vantage.anchor, noNode, vantage.anchorToBall}};
    while (stack.back().node != noNode && stack.back().toBall[3].w < farthestAncestor) {
        const Visit below = stack.back();
        stack.push_back({h3.tree.parent[below.node], below.node,
                         below.toBall * inverted(intoParent(h3.steps[below.node]))});
        offer(stack.back().node, stack.back().toBall);
    }
    std::ranges::reverse(stack);
    while (!stack.empty()) {
        const auto [node, leftOut, toBall] = stack.back();
        stack.pop_back();
        if (descendantsMagnification(toBall, h3.axis()) * best.anchorToBall[3].w < 1) continue;
        const glm::dvec4 toW = glm::transpose(toBall)[3];
        for (const NodeId child : h3.below(node)) {
            const HyperbolicStep& step = h3.steps[child];
            const bool isLeaf = h3.tree.size[child] == 1;
            // A leaf whose geodesic from the parent passes far from the centre is far from it too.
            const double along = std::min(glm::dot(glm::dvec3(toW), glm::dvec3(step.direction)), 0.0);
            const double slack = 1e-6 * toW.w * toW.w + best.anchorToBall[3].w * best.anchorToBall[3].w;
            if (child == leftOut || (isLeaf && toW.w * toW.w - along * along > slack)) continue;
            const Isometry frame = toBall * intoParent(step);
            offer(child, frame);
            if (!isLeaf) stack.push_back({child, noNode, frame});
        }
    }
    return best;
}

}  // namespace

double descendantsMagnification(const Isometry& toBall, glm::dvec3 axis) {
    // Descendants lie in a half-space that fills a cap of 113° around the axis.
    constexpr double capCosine = -5.0 / 13;
    constexpr double capSine = 12.0 / 13;
    const double w = toBall[3].w;
    const double sinhOfGap = (w * capCosine + (toBall * glm::dvec4(axis, 0)).w) / capSine;
    return 1 / std::max(sinhOfGap, 0.5 / w);
}

std::vector<NodeId> H3Tree::way(NodeId from, NodeId to) const {
    const auto level = [&](NodeId node) { return node == noNode ? 0 : tree.depth[node] + 1; };
    std::vector<NodeId> up{from};
    std::vector<NodeId> down{to};
    while (up.back() != down.back()) {
        std::vector<NodeId>& deeper = level(up.back()) >= level(down.back()) ? up : down;
        deeper.push_back(tree.parent[deeper.back()]);
    }
    up.insert(up.end(), down.rbegin() + 1, down.rend());
    return up;
}

Isometry H3Tree::fromNeighbour(NodeId node, NodeId neighbour) const {
    const bool isChild = neighbour != noNode && tree.parent[neighbour] == node;
    return isChild ? intoParent(steps[neighbour]) : inverted(intoParent(steps[node]));
}

Vantage H3Tree::moved(const Vantage& vantage, const Isometry& motion) const {
    Vantage result = nearestTo(*this, {vantage.anchor, mended(motion * vantage.anchorToBall)});
    if (result.anchor != vantage.anchor) result.anchorToBall = mended(result.anchorToBall);
    const double w = result.anchorToBall[3].w;
    // Halfway along a long edge is far from every node, and still on the tree.
    const auto children = below(result.anchor);
    const double edge = std::max(children.empty() ? 0.0F : steps[children.front()].distance,
                                 result.anchor == noNode ? 0.0F : steps[result.anchor].distance);
    const bool strays = w > std::cosh(std::max(farthestStray, edge / 2 + 1)) && w > vantage.anchorToBall[3].w;
    return strays ? vantage : result;
}

Glide::Glide(const H3Tree& h3, const Vantage& from, NodeId to) {
    const std::vector<NodeId> nodes = h3.way(from.anchor, to);
    Isometry ahead = from.anchorToBall;
    const auto endLeg = [&] {
        const double before = legs_.empty() ? 0 : length();
        legs_.push_back({stops_.size() - 1, ahead, before + hyperbolicDistance(origin, ahead[3]) + 1e-6});
        ahead = Isometry(1);
    };
    const double farthest = std::cosh(longestLeg);
    stops_.push_back({from.anchor});
    for (const NodeId next : std::span(nodes).subspan(1)) {
        const NodeId previous = stops_.back().node;
        const Isometry step = h3.fromNeighbour(previous, next);
        if ((ahead * step[3]).w > farthest) endLeg();
        ahead *= step;
        const bool descends = next != noNode && h3.tree.parent[next] == previous;
        stops_.push_back({next, h3.steps[descends ? next : previous], descends});
    }
    endLeg();
}

Vantage Glide::at(double share) const {
    if (share >= 1) return {.anchor = stops_.back().node};
    const double travelled = share * length();
    const auto leg = std::ranges::upper_bound(legs_, travelled, {}, &Leg::endsAt);
    const double start = leg == legs_.begin() ? 0 : leg[-1].endsAt;
    const double done = (travelled - start) / (leg->endsAt - start);
    // The turn is about the ball's centre. About the far goal it would swing the centre off the geodesic.
    const glm::dmat3 startRotation = rotationOf(leg->goalAtStart);
    const glm::dquat turn =
        glm::slerp(glm::dquat(1, 0, 0, 0), glm::quat_cast(glm::transpose(startRotation)), done);
    const Isometry slide = translationTo(alongGeodesic(origin, leg->goalAtStart[3], 1 - done));
    Vantage vantage{stops_[leg->lastStop].node, glm::mat4_cast(turn) * slide * Isometry(startRotation)};
    Isometry toBall = vantage.anchorToBall;
    for (std::size_t at = leg->lastStop; at > (leg == legs_.begin() ? 0 : leg[-1].lastStop); --at) {
        const Isometry edge = intoParent(stops_[at].step);
        toBall *= stops_[at].descends ? inverted(edge) : edge;
        if (toBall[3].w < vantage.anchorToBall[3].w) vantage = {stops_[at - 1].node, toBall};
    }
    return {vantage.anchor, mended(vantage.anchorToBall)};
}

}  // namespace orrery
