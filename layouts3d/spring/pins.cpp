#include "layouts3d/spring/pins.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <unordered_map>
#include <utility>

#include <glm/geometric.hpp>

namespace orrery {
namespace {

constexpr std::size_t edgesFollowedByPin = 12'000;
constexpr std::size_t edgesFollowedInAll = 60'000;
/// How far the cloth follows a small tug and a long one, in the units of slackOf().
constexpr double shortestReach = 3;
constexpr double longestReach = 9;

/// How much of a tug is lost on reaching a node: about 1 in a mesh. Leaves follow closely and hubs resist.
double slackOf(std::size_t degree) {
    return 0.5 * std::sqrt(static_cast<double>(degree)) - (degree == 1 ? 0.3 : 0);
}

/// The nodes around a pinned one. They do not depend on where the pin is, so dragging it is continuous.
struct Cloth {
    std::vector<std::pair<double, NodeId>> nodes;  ///< With the least slack on a path to each.
    double reach = longestReach;                   ///< Every node with less slack is listed.
};

/// `seen` is all false before and after.
Cloth clothAround(const Adjacency& adjacency, NodeId pinned, std::size_t budget, std::vector<bool>& seen) {
    using Entry = std::pair<double, NodeId>;
    Cloth cloth;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    seen[indexOf(pinned)] = true;
    std::size_t followed = 0;
    for (queue.emplace(0, pinned); !queue.empty();) {
        const auto [slack, node] = queue.top();
        queue.pop();
        followed += adjacency[node].size();
        if (followed > budget && node != pinned) {
            cloth.reach = slack;
            break;
        }
        for (const Neighbour& next : adjacency[node]) {
            if (seen[indexOf(next.node)]) continue;
            // The slack depends only on the node entered, so the first path to it is the best.
            const std::size_t degree = adjacency[next.node].size();
            const double further = slack + slackOf(degree);
            if (further >= longestReach) continue;
            seen[indexOf(next.node)] = true;
            cloth.nodes.emplace_back(further, next.node);
            if (degree > 1) queue.emplace(further, next.node);
        }
    }
    seen[indexOf(pinned)] = false;
    for (const Entry& entry : cloth.nodes) seen[indexOf(entry.second)] = false;
    return cloth;
}

/// A tug that is long beside the node's edges takes more of the cloth along.
double reachOfTug(const Adjacency& adjacency, const Drawing& drawing, NodeId node, double tug) {
    const auto some = adjacency[node].first(std::min<std::size_t>(adjacency[node].size(), 64));
    double lengths = 1e-12;
    for (const Neighbour& next : some)
        lengths += glm::distance(drawing.positions[node], drawing.positions[next.node]);
    return shortestReach + tug * static_cast<double>(some.size()) / lengths;
}

}  // namespace

Drawing withPins(const Graph& graph, const Adjacency& adjacency, const Drawing& unpinned, const Pins& pins) {
    Drawing drawing = unpinned;
    if (pins.empty()) return drawing;
    const bool flat =
        std::ranges::all_of(unpinned.positions, [](const glm::dvec3& place) { return place.z == 0; });
    std::vector<std::pair<NodeId, glm::dvec3>> usable;
    for (const auto& [node, pin] : pins)
        if (indexOf(node) < graph.nodeCount() && std::isfinite(glm::length(pin)))
            usable.emplace_back(node, glm::dvec3(pin.x, pin.y, flat ? 0 : pin.z));
    // The greatest hub comes last, so that its many followers need no record.
    std::ranges::sort(usable, {},
                      [&](const auto& pin) { return std::pair(adjacency[pin.first].size(), pin.first); });

    // Each node is at the weighted mean of where each pin would take it and, with weight 1, where it was.
    const std::size_t budget = std::min(edgesFollowedByPin, edgesFollowedInAll / pins.size());
    std::vector<bool> seen(graph.nodeCount());
    std::unordered_map<NodeId, double> weights;  // Of the earlier pins.
    for (const auto& [pinned, pin] : usable) {
        const glm::dvec3 tug = pin - unpinned.positions[pinned];
        const bool isLast = pinned == usable.back().first;
        const Cloth cloth = clothAround(adjacency, pinned, budget, seen);
        const double reach = std::min(cloth.reach, reachOfTug(adjacency, unpinned, pinned, glm::length(tug)));
        for (const auto& [slack, node] : cloth.nodes) {
            if (slack >= reach) continue;
            const double following = (1 - slack / reach) * (1 - slack / reach);
            const double weight = following / (1 - following);
            const auto earlier = weights.find(node);
            const double total = 1 + weight + (earlier == weights.end() ? 0 : earlier->second);
            if (!isLast) weights[node] += weight;
            glm::dvec3& position = drawing.positions[node];
            position += (unpinned.positions[node] + tug - position) * (weight / total);
        }
    }
    for (const auto& [pinned, pin] : usable) drawing.positions[pinned] = pin;
    return drawing;
}

}  // namespace orrery
