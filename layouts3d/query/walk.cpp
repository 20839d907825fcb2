#include "layouts3d/query/walk.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <ranges>
#include <set>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "layouts3d/graph/reach.hpp"

namespace orrery {
namespace {

constexpr double walkSpringLength = 6;
/// More new neighbours than this stay evenly spread over a disc, which is about what the forces would give.
constexpr std::size_t mostRelaxed = 150;

/// Places the nodes of a walk, one step after another.
class WalkPlacer {
public:
    WalkPlacer(const Graph& graph, const Adjacency& adjacency) : graph_(graph), adjacency_(adjacency) {}

    const glm::dvec2& placeOf(NodeId node) const { return places_.at(node); }

    /// `walk` ends with the new focus.
    void step(std::span<const NodeId> walk) {
        const NodeId focus = walk.back();
        const std::vector<NodeId> before = std::exchange(queue_, queueOf(walk));
        if (std::ranges::count(before, focus) > 0) return;
        const std::vector<NodeId> frame = frameOf(adjacency_, walk);
        std::erase_if(places_,
                      [&](const auto& entry) { return !std::ranges::binary_search(frame, entry.first); });
        std::vector<NodeId> arriving;
        std::ranges::copy_if(frame, std::back_inserter(arriving),
                             [&](NodeId node) { return node != focus && !places_.contains(node); });
        const double radius =
            walkSpringLength * std::max(std::sqrt(static_cast<double>(arriving.size()) / 10), 1.0);
        const glm::dvec2 centre = before.empty() ? glm::dvec2(0) : advance(before.back(), focus, radius);
        places_[focus] = centre;
        spread(arriving, focus, radius);
        if (arriving.size() <= mostRelaxed) relax(arriving, focus, radius);
    }

private:
    /// The line of foci bends a little toward the one that was chosen, and goes on past all that is placed.
    glm::dvec2 advance(NodeId last, NodeId focus, double radius) {
        const glm::dvec2 start = placeOf(last);
        if (const auto chosen = places_.extract(focus); chosen && chosen.mapped() != start)
            heading_ = glm::normalize(heading_ + 0.3 * glm::normalize(chosen.mapped() - start));
        double ahead = 0;
        for (const auto& entry : places_) ahead = std::max(ahead, glm::dot(entry.second - start, heading_));
        return start + (ahead + radius + 0.7 * walkSpringLength) * heading_;
    }

    /// What the focus points to lies below it, and what points to it above, each in a sector of its own.
    void spread(std::span<NodeId> nodes, NodeId focus, double radius) {
        constexpr double leastShare = 0.2;
        std::set<NodeId> targets;
        for (const auto [node, edge] : adjacency_[focus])
            if (leadsOn(graph_, focus, edge, Follow::Outgoing)) targets.insert(node);
        const auto above = std::ranges::partition(nodes, [&](NodeId node) { return targets.contains(node); });
        const std::span below = nodes.first(nodes.size() - above.size());
        const double share =
            static_cast<double>(below.size()) / std::max(static_cast<double>(nodes.size()), 1.0);
        const bool hasBoth = !below.empty() && !above.empty();
        const double turns = hasBoth ? std::clamp(share, leastShare, 1 - leastShare) : share;
        const double gap = hasBoth ? 0.06 : 0;
        fillSector(below, placeOf(focus), radius, -0.25, turns - gap);
        fillSector(above, placeOf(focus), radius, 0.25, 1 - turns - gap);
    }

    /// As a sunflower's seeds lie, with the best connected innermost. The angles are in turns.
    void fillSector(std::span<NodeId> nodes, glm::dvec2 centre, double radius, double middle, double width) {
        std::ranges::sort(nodes, {}, [&](NodeId node) { return std::pair(~adjacency_[node].size(), node); });
        for (double at = 0; const NodeId node : nodes) {
            const double distance = radius * std::sqrt((at + 2) / (static_cast<double>(nodes.size()) + 1));
            const double across = std::fmod(0.5 + at++ * std::numbers::phi, 1.0) - 0.5;
            const double angle = 2 * std::numbers::pi * (middle + across * width);
            places_[node] = centre + distance * glm::dvec2(std::cos(angle), std::sin(angle));
        }
    }

    struct Body {
        glm::dvec2* place;
        std::vector<const glm::dvec2*> neighbours;  ///< In the frame, but for the new focus.
    };

    std::vector<Body> bodiesOf(std::span<const NodeId> nodes, NodeId focus) {
        std::vector<Body> bodies;
        for (const NodeId node : nodes) {
            Body& body = bodies.emplace_back(Body{&places_.at(node)});
            for (const Neighbour& next : adjacency_[node])
                if (next.node != focus && next.node != node && places_.contains(next.node))
                    body.neighbours.push_back(&places_.at(next.node));
        }
        return bodies;
    }

    /// Logarithmic springs, repulsion between nodes, and more repulsion from the foci.
    void relax(std::span<const NodeId> nodes, NodeId focus, double radius) {
        constexpr int rounds = 120;
        static constexpr double nearest = 0.01;
        const auto spring = [](glm::dvec2 toward, double length) {
            const double distance = std::max(glm::length(toward), nearest);
            return std::log(distance / length) / distance * toward;
        };
        const auto repulsion = [](glm::dvec2 away) {
            const double distance = std::max(glm::length(away), nearest);
            return away / (distance * distance * distance);
        };
        const std::vector<Body> bodies = bodiesOf(nodes, focus);
        for (int round = 0; round < rounds; ++round) {
            const double longestMove = 0.2 * walkSpringLength * (1 - 1.0 * round / rounds);
            for (const Body& body : bodies) {
                glm::dvec2 force = 2.0 * spring(placeOf(focus) - *body.place, 0.6 * radius);
                for (const glm::dvec2* other : body.neighbours)
                    force += 0.5 / static_cast<double>(body.neighbours.size()) *
                             spring(*other - *body.place, walkSpringLength);
                for (const Body& other : bodies) force += 5.0 * repulsion(*body.place - *other.place);
                for (const NodeId other : queue_) force += 15.0 * repulsion(*body.place - placeOf(other));
                *body.place += longestMove / std::max(glm::length(force), longestMove) * force;
            }
        }
    }

    const Graph& graph_;
    const Adjacency& adjacency_;
    std::map<NodeId, glm::dvec2> places_;
    std::vector<NodeId> queue_;
    glm::dvec2 heading_{1, 0};
};

}  // namespace

std::vector<NodeId> queueOf(std::span<const NodeId> walk) {
    std::vector<NodeId> queue;
    for (const NodeId focus : std::views::reverse(walk))
        if (queue.size() < fociInFrame && std::ranges::count(queue, focus) == 0)
            queue.insert(queue.begin(), focus);
    return queue;
}

std::vector<NodeId> frameOf(const Adjacency& adjacency, std::span<const NodeId> walk) {
    std::vector<NodeId> nodes;
    for (const NodeId focus : queueOf(walk)) {
        nodes.push_back(focus);
        std::ranges::transform(adjacency[focus], std::back_inserter(nodes), &Neighbour::node);
    }
    std::ranges::sort(nodes);
    nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
    return nodes;
}

Drawing drawWalk(const Graph& graph, const Adjacency& adjacency, std::span<const NodeId> walk,
                 std::span<const NodeId> nodes, Progress& progress) {
    WalkPlacer placer(graph, adjacency);
    for (std::size_t steps = 1; steps <= walk.size(); ++steps) {
        progress.report("Placing the walk", steps, walk.size());
        placer.step(walk.first(steps));
    }
    const std::vector<NodeId> queue = queueOf(walk);
    Drawing drawing;
    for (const NodeId node : nodes) {
        drawing.positions.emplace_back(placer.placeOf(node), 0);
        drawing.radii.push_back(std::ranges::count(queue, node) > 0 ? 0.6F : 0.25F);
    }
    return drawing;
}

}  // namespace orrery
