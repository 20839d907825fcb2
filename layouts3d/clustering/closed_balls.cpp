#include "layouts3d/clustering/closed_balls.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/clustering/point_tree.hpp"

namespace orrery {

using clustering::PointTree;

namespace {

/// The share of the gap between two things that they may grow into.
constexpr double usableGap = 0.6;

/// A ball, or a node that wishes for no growth.
struct GrowingBall {
    glm::dvec3 centre{};
    double core = 0;  ///< The radius that it has in any case.
    double wish = 0;  ///< What it would add to that.

    /// Two whose reaches do not meet cannot hinder each other.
    double reach() const { return core + wish / usableGap; }
};

GrowingBall ballOfMembers(const ClusterTree& tree, ClusterId cluster, const Drawing& drawing) {
    const auto members = tree.members(cluster);
    const auto count = static_cast<double>(members.size());
    glm::dvec3 middle(0);
    double areas = 0;
    double volumes = 0;
    for (const NodeId member : members) {
        const double radius = drawing.radii[member];
        middle += drawing.positions[member] / count;
        areas += radius * radius;
        volumes += radius * radius * radius;
    }
    const auto offMiddle = [&](NodeId node) { return PointTree::squared(drawing.positions[node] - middle); };
    double variance = 0;
    for (const NodeId member : members) variance += offMiddle(member) / count;

    const NodeId seat =
        tree.hasHead(cluster) ? tree.centralMember(cluster) : std::ranges::min(members, {}, offMiddle);
    const double wanted = std::max(std::cbrt(volumes), std::sqrt(std::min(areas, variance) / 3));
    const double core = drawing.radii[seat];
    return {drawing.positions[seat], core, members.size() == 1 ? 0 : std::max(0.0, wanted - core)};
}

/// What each ball may add to its core. Two that are in each other's way share the gap as their wishes
/// compare.
std::vector<double> allowedGrowth(std::span<const GrowingBall> balls, const Contraction& contraction,
                                  const Drawing& drawing) {
    std::vector<glm::dvec3> centres;
    std::vector<double> growth;
    for (const GrowingBall& ball : balls) {
        centres.push_back(ball.centre);
        growth.push_back(ball.wish);
    }
    const PointTree index(centres);
    const std::vector<double> reachIn = index.summarise([&](std::uint32_t at) { return balls[at].reach(); },
                                                        [](double a, double b) { return std::max(a, b); });
    const auto giveWayTo = [&](const GrowingBall& other) {
        const auto within = [&](double reach, double squared) {
            return squared < (reach + other.reach()) * (reach + other.reach());
        };
        index.search(
            other.centre, [&](std::uint32_t cell, double squared) { return within(reachIn[cell], squared); },
            [&](std::uint32_t at, double squared) {
                const GrowingBall& ball = balls[at];
                if (&ball == &other || growth[at] == 0 || !within(ball.reach(), squared)) return;
                const double gap = std::max(0.0, std::sqrt(squared) - ball.core - other.core);
                growth[at] = std::min(growth[at], usableGap * gap * ball.wish / (ball.wish + other.wish));
            });
    };
    for (const GrowingBall& ball : balls) giveWayTo(ball);
    for (const NodeId node : contraction.closedIn.ids())
        if (contraction.closedIn[node] == noCluster)
            giveWayTo({drawing.positions[node], drawing.radii[node]});
    return growth;
}

}  // namespace

std::vector<ClusterBall> closedBalls(const ClusterTree& tree, const Contraction& contraction,
                                     const Drawing& drawing) {
    std::vector<GrowingBall> growing;
    growing.reserve(contraction.closed.size());
    for (const ClusterId cluster : contraction.closed)
        growing.push_back(ballOfMembers(tree, cluster, drawing));
    const std::vector<double> growth = allowedGrowth(growing, contraction, drawing);
    std::vector<ClusterBall> balls(growing.size());
    for (std::size_t at = 0; at < balls.size(); ++at)
        balls[at] = {growing[at].centre, static_cast<float>(growing[at].core + growth[at])};
    return balls;
}

Drawing closedDrawing(const ClusterTree& tree, const Contraction& contraction, const VisibleGraph& visible,
                      const Drawing& whole) {
    Drawing drawing{.layout = whole.layout, .space = whole.space, .report = whole.report};
    for (const NodeId node : visible.wholeNode) {
        drawing.positions.push_back(whole.positions[node]);
        drawing.radii.push_back(whole.radii[node]);
        if (!whole.boxes.empty())
            drawing.boxes.push_back(contraction.closedIn[node] == noCluster ? whole.boxes[node]
                                                                            : std::nullopt);
    }
    const std::vector<ClusterBall> balls = closedBalls(tree, contraction, whole);
    for (std::size_t at = 0; at < balls.size(); ++at) {
        const NodeId node = visible.ofNode[tree.centralMember(contraction.closed[at])];
        drawing.positions[node] = balls[at].centre;
        drawing.radii[node] = balls[at].radius;
    }
    if (whole.bends.starts.empty()) return drawing;
    for (const EdgeId id : visible.graph.edges.ids()) {
        const Edge edge = visible.graph.edges[id];
        const bool plain = visible.closedCluster[edge.source] == noCluster &&
                           visible.closedCluster[edge.target] == noCluster;
        drawing.bends.append(plain ? whole.bends[visible.wholeEdge[id]] : std::span<const glm::dvec3>());
    }
    return drawing;
}

}  // namespace orrery
