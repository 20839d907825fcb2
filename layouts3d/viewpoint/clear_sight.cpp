#include "layouts3d/viewpoint/clear_sight.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/viewpoint/plane_grid.hpp"
#include "layouts3d/viewpoint/viewpoint.hpp"

namespace orrery {
namespace {

/// The nearest take up the most directions, so they are the ones kept.
constexpr std::size_t mostObstacles = 4000;

/// A ball, or a piece of an edge, in radii of the node and relative to it.
struct Obstacle {
    glm::vec3 from;
    glm::vec3 to;
    float radius;
    float weight;
};

std::vector<Obstacle> obstaclesAround(const Exhibit& exhibit, NodeId node, double distance) {
    const Drawing& drawing = exhibit.drawing;
    const double unit = drawing.radii[node];
    const auto local = [&](const glm::dvec3& point) {
        return glm::vec3((point - drawing.positions[node]) / unit);
    };
    std::vector<Obstacle> obstacles;
    const auto addNode = [&](NodeId other) {
        const glm::vec3 place = local(drawing.positions[other]);
        if (other != node)
            obstacles.push_back({place, place, static_cast<float>(drawing.radii[other] / unit), 1});
    };
    const auto addEdge = [&](EdgeId edge) {
        const auto route = edgeRoute(exhibit.graph, drawing, edge);
        const bool own = exhibit.graph.edges[edge].source == node || exhibit.graph.edges[edge].target == node;
        for (std::size_t at = 1; at < route.size() && !own; ++at)
            obstacles.push_back({local(route[at - 1]), local(route[at]), 0, 0.15F});
    };
    for (const NodeId other :
         IdRange<NodeId>(exhibit.nodes ? exhibit.nodes->size() : exhibit.graph.nodeCount()))
        addNode(exhibit.nodes ? (*exhibit.nodes)[indexOf(other)] : other);
    for (const EdgeId edge :
         IdRange<EdgeId>(exhibit.edges ? exhibit.edges->size() : exhibit.graph.edgeCount()))
        addEdge(exhibit.edges ? (*exhibit.edges)[indexOf(edge)] : edge);

    const auto range = [](const Obstacle& obstacle) {
        return distanceToSegment({}, obstacle.from, obstacle.to);
    };
    std::erase_if(obstacles, [&](const Obstacle& obstacle) { return range(obstacle) > distance / unit; });
    if (obstacles.size() > mostObstacles) {
        std::ranges::nth_element(obstacles, obstacles.begin() + mostObstacles, {}, range);
        obstacles.resize(mostObstacles);
    }
    return obstacles;
}

double blockage(std::span<const Obstacle> obstacles, const glm::dvec3& direction) {
    constexpr float air = 1.8F;
    const glm::mat3 frame(anyFrameAlong(direction));
    double sum = 0;
    for (const Obstacle& obstacle : obstacles) {
        const glm::vec3 from = obstacle.from * frame;
        const glm::vec3 to = obstacle.to * frame;
        const float cover = 1 - distanceToSegment<glm::vec2>({}, from, to) / (air + obstacle.radius);
        const float inFront = from.z + to.z < 0 ? 1 : 0.1F;
        sum += std::max(cover, 0.0F) * obstacle.weight * inFront;
    }
    return sum;
}

}  // namespace

glm::dvec3 clearDirectionTo(const Exhibit& exhibit, NodeId node, double distance,
                            const glm::dvec3& preferred) {
    constexpr double priceOfTurning = 0.12;
    const std::vector<Obstacle> obstacles = obstaclesAround(exhibit, node, distance);
    std::vector<glm::dvec3> candidates;
    for (const glm::dvec3& direction : downwardDirections(150))
        candidates.insert(candidates.end(), {direction, -direction});

    glm::dvec3 best = preferred;
    double least = blockage(obstacles, preferred);
    for (const glm::dvec3& direction : candidates) {
        const double turning = priceOfTurning * glm::distance(direction, preferred);
        if (turning >= least) continue;
        const double cost = turning + blockage(obstacles, direction);
        if (cost < least) std::tie(least, best) = std::pair(cost, direction);
    }
    return best;
}

}  // namespace orrery
