#include "layouts3d/hyperbolic/navigation.hpp"

#include <algorithm>
#include <cmath>

#include <glm/gtc/quaternion.hpp>

namespace orrery {
namespace {

constexpr double longestLeg = 12;
constexpr double farthestStray = 3.5;
constexpr HyperbolicPoint origin(0, 0, 0, 1);

/// The neighbour of the anchor that is nearest the centre, or the anchor if it is nearer.
NodeId nearerNode(const H3Tree& h3, const Vantage& vantage) {
    // The centre in the anchor's frame; the cosh of a distance is minus the Lorentz product.
    const HyperbolicPoint centre = inverted(vantage.anchorToBall)[3];
    NodeId best = vantage.anchor;
    double bestCosh = centre.w * (1 - 1e-9);
    const auto offer = [&](NodeId node, const HyperbolicPoint& point) {
        const double cosh = point.w * centre.w - glm::dot(glm::dvec3(point), glm::dvec3(centre));
        if (cosh >= bestCosh) return;
        best = node;
        bestCosh = cosh;
    };
    const auto nearestOf = [&](std::span<const NodeId> family, glm::vec3 toward) {
        return *std::ranges::max_element(
            family, {}, [&](NodeId node) { return glm::dot(h3.steps[node].direction, toward); });
    };
    if (const auto children = h3.below(vantage.anchor); !children.empty()) {
        const NodeId child = nearestOf(children, glm::dvec3(centre));
        offer(child, intoParent(h3.steps[child])[3]);
    }
    if (vantage.anchor == noNode) return best;

    const Isometry up = intoParent(h3.steps[vantage.anchor]);
    if (h3.tree.parent[vantage.anchor] != noNode) offer(h3.tree.parent[vantage.anchor], inverted(up)[3]);
    const NodeId sibling = nearestOf(h3.tree.siblings(vantage.anchor), glm::dvec3(up * centre));
    if (sibling != vantage.anchor) offer(sibling, inverted(up) * intoParent(h3.steps[sibling])[3]);
    return best;
}

}  // namespace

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
    Vantage result{vantage.anchor, mended(motion * vantage.anchorToBall)};
    for (NodeId next = nearerNode(*this, result); next != result.anchor; next = nearerNode(*this, result)) {
        const std::vector<NodeId> nodes = way(result.anchor, next);
        Isometry across(1);
        for (std::size_t at = 1; at < nodes.size(); ++at) across *= fromNeighbour(nodes[at - 1], nodes[at]);
        result = {next, mended(result.anchorToBall * across)};
    }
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
