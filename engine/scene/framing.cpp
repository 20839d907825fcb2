#include "engine/scene/framing.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "engine/camera/fitting.hpp"
#include "layouts3d/viewpoint/clear_sight.hpp"

namespace orrery::engine {
namespace {

/// Leaves room for labels, which are wider than they are tall.
constexpr glm::dvec2 wholeFill(0.84, 0.9);
constexpr glm::dvec2 fillWithHulls(0.84, 0.84);
constexpr std::size_t framingSample = 30'000;

Ball ballOf(const Scene& scene, NodeId node) {
    return {scene.visible->drawing->positions[node], scene.visible->drawing->radii[node]};
}

std::vector<Ball> ballsOf(const Scene& scene, std::span<const NodeId> nodes) {
    std::vector<Ball> balls;
    const std::size_t stride = nodes.size() / (2 * framingSample) + 1;
    for (std::size_t at = 0; at < nodes.size(); at += at < framingSample ? 1 : stride)
        if (scene.visible->shows(nodes[at])) balls.push_back(ballOf(scene, nodes[at]));
    return balls;
}

void addCorners(DetailTree::Box box, std::vector<Ball>& balls) {
    // The single point that a Split&Push run starts from needs some room around it.
    const glm::dvec3 lacking = glm::max(3.0 - (box.high - box.low), 0.0) / 2.0;
    for (int corner = 0; corner < 8; ++corner)
        balls.push_back(
            {glm::mix(box.low - lacking, box.high + lacking, glm::bvec3(corner & 1, corner & 2, corner & 4)),
             0});
}

Camera ballView(NodeId focus, double aspect) {
    constexpr double fill = 0.94;
    const double slope = halfViewSlope * fill * std::min(aspect, 1.0);
    // From a little to the side of the descendants, whose largest subtrees would be seen edge on at the rim.
    return {.distance = std::sqrt(1 + 1 / (slope * slope)),
            .yaw = 0.6,
            .pitch = 0.12,
            .vantage = {.anchor = focus}};
}

/// Seen from the top of a bare trunk, a hyperbolic tree is a speck at the rim. This is where it branches out.
NodeId firstFork(const Hierarchy& tree) {
    constexpr double trunkShare = 0.7;
    constexpr std::uint32_t longestTrunk = 12;
    if (tree.order.empty()) return noNode;
    NodeId fork = noNode;
    NodeId next = std::ranges::max(tree.roots(), {}, [&](NodeId root) { return tree.size[root]; });
    while (next != noNode && tree.size[next] > trunkShare * static_cast<double>(tree.order.size())) {
        if (tree.depth[next] > longestTrunk) return tree.rootOf(next);
        fork = next;
        next = tree.largestChild(fork);
    }
    return fork;
}

/// The nodes and edges in the cells around a point.
struct Surroundings {
    Surroundings(const DetailTree& detail, const glm::dvec3& centre, double radius) {
        constexpr std::size_t mostCells = 200;
        constexpr std::size_t mostEdgesACell = 300;
        for (const std::uint32_t cell : detail.cellsNear(centre, radius, mostCells)) {
            std::ranges::copy(detail.nodesOf(cell), std::back_inserter(nodes));
            std::ranges::copy(detail.edgesOf(cell) | std::views::take(mostEdgesACell),
                              std::back_inserter(edges));
        }
    }

    std::vector<NodeId> nodes;
    std::vector<EdgeId> edges;
};

/// Far enough to see most of a node's neighbours around it.
double neighbourhoodDistance(const Scene& scene, NodeId node) {
    constexpr std::size_t mostAsked = 500;
    const auto& positions = scene.visible->drawing->positions;
    std::vector<double> lengths;
    for (const Neighbour& next : scene.laidOut->dataset->adjacency()[node] | std::views::take(mostAsked))
        lengths.push_back(glm::distance(positions[next.node], positions[node]));
    if (lengths.empty()) return 0;
    const auto most = lengths.begin() + 3 * std::ssize(lengths) / 4;
    std::ranges::nth_element(lengths, most);
    return 1.25 * *most / halfViewSlope;
}

}  // namespace

Exhibit exhibitOf(const Scene& scene) {
    return {scene.graph(), *scene.visible->drawing, scene.visible->detail.nodes(),
            scene.visible->detail.edges()};
}

Ball boundsOf(const Scene& scene) {
    const auto cells = scene.visible->detail.cells();
    if (cells.empty()) return {{}, 1};
    return {(cells[0].nodes.low + cells[0].nodes.high) / 2.0,
            glm::distance(cells[0].nodes.low, cells[0].nodes.high) / 2};
}

Camera openingView(const Scene& scene, double aspect) {
    if (scene.laidOut->kind == DrawingKind::Hyperbolic) {
        const NodeId focus = scene.laidOut->pipeline.focus;
        return ballView(focus == noNode ? firstFork(scene.tree()) : focus, aspect);
    }
    Viewpoint view = scene.bestViewpoint;
    // The bearing lays a free drawing lengthwise in a wide picture.
    const bool rolls = !scene.laidOut->flat && scene.visible->stance == Stance::Free;
    if (rolls && aspect < 1) view.up = glm::cross(view.direction, view.up);
    return viewFrom(scene, view, aspect);
}

Camera viewFrom(const Scene& scene, const Viewpoint& viewpoint, double aspect) {
    Camera camera{.flatness = scene.laidOut->flat ? 1.0 : 0.0};
    camera.turnTo(viewpoint.direction, viewpoint.up);
    return wholeView(scene, camera, aspect);
}

Camera wholeView(const Scene& scene, const Camera& camera, double aspect) {
    if (scene.laidOut->kind == DrawingKind::Hyperbolic) return ballView(firstFork(scene.tree()), aspect);
    std::vector<Ball> balls = ballsOf(scene, scene.visible->detail.outline(framingSample));
    // A graph of one or two nodes should not fill the picture with a giant.
    if (!balls.empty() && balls.size() < 4) balls.push_back({balls.front().centre, 9 * balls.front().radius});
    if (const auto bounds = scene.gridBounds();
        bounds && (scene.visible->standIn.empty() || scene.laidOut->contractedLayout))
        addCorners(*bounds, balls);
    // Routes may run far outside the nodes.
    const auto& bends = scene.visible->drawing->bends.points;
    const bool showsAll = scene.settings.hiding == Hiding() && !scene.settings.clusters.isolated &&
                          scene.settings.clusters.hidden.empty();
    for (std::size_t at = 0; showsAll && at < bends.size(); at += bends.size() / framingSample + 1)
        balls.push_back({bends[at], 0});
    for (const Ball& disc : scene.visible->levels.discs)
        for (int step = 0; step < 24; ++step)
            balls.push_back(
                {disc.centre + disc.radius * glm::dvec3(std::cos(step * 0.262), 0, std::sin(step * 0.262)),
                 0});
    for (const Levels::Place& place : scene.visible->levels.places) balls.push_back(place.ball);
    const bool hasHulls = scene.style().hulls && !scene.visible->hulls.empty();
    Camera result = framed(camera, balls, aspect, hasHulls ? fillWithHulls : wholeFill);
    result.vantage = {};
    return result;
}

Camera nodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect) {
    if (scene.laidOut->kind == DrawingKind::Hyperbolic) return ballView(node, aspect);
    Camera result = camera;
    const Ball ball = ballOf(scene, node);
    if (scene.laidOut->kind == DrawingKind::ConeTree && scene.visible->coneAxis.y != 0)
        result.pitch = std::clamp(camera.pitch, 0.2, 0.7);
    const bool hasSubtree = scene.laidOut->isTree() && scene.tree().size[node] > 1 &&
                            !scene.settings.hiding.folded.contains(node);
    constexpr double radiiInView = 18;
    const double closest = scene.visible->closedAt(node) != noCluster
                               ? 5 * ball.radius / halfViewSlope
                               : radiiInView *
                                     std::max<double>(ball.radius, scene.laidOut->drawing->radii[node]) /
                                     halfViewSlope;
    if (hasSubtree) {
        result = framed(result, ballsOf(scene, scene.tree().subtree(node)), aspect, glm::dvec2(0.74));
        result.distance = std::max(result.distance, closest);
    } else {
        result.target = ball.centre;
        result.distance = std::max(
            closest, scene.laidOut->kind == DrawingKind::Plain ? neighbourhoodDistance(scene, node) : 0);
    }
    return result;
}

Camera clearNodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect) {
    Camera result = nodeView(scene, node, camera, aspect);
    const Ball ball = ballOf(scene, node);
    if (scene.laidOut->kind == DrawingKind::Hyperbolic || scene.laidOut->flat || ball.radius == 0)
        return result;
    const double range = glm::distance(result.eye(), ball.centre);
    const Surroundings around(scene.visible->detail, ball.centre, range);
    const glm::dvec3 ahead = glm::normalize(ball.centre - result.eye());
    const glm::dvec3 clear = clearDirectionTo(
        {scene.graph(), *scene.visible->drawing, around.nodes, around.edges}, node, range, ahead);
    if (clear == ahead) return result;
    result.turnTo(clear);
    result.target = ball.centre;
    result.distance = range;
    return result;
}

Camera clusterView(const Scene& scene, ClusterId cluster, const Camera& camera, double aspect) {
    const auto members = scene.laidOut->clusters()->members(cluster);
    if (members.empty()) return camera;
    const NodeId top = std::ranges::min(members, {}, [&](NodeId node) { return scene.tree().rank[node]; });
    const std::vector<Ball> balls = ballsOf(scene, members);
    if (scene.laidOut->kind == DrawingKind::Hyperbolic || balls.size() < 2)
        return scene.visible->shownAs(top) == noNode
                   ? camera
                   : nodeView(scene, scene.visible->shownAs(top), camera, aspect);
    Camera result = framed(camera, balls, aspect, glm::dvec2(0.72));
    result.distance = std::max(result.distance, 8 * balls.front().radius / halfViewSlope);
    return result;
}

}  // namespace orrery::engine
