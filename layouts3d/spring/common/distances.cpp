#include "layouts3d/spring/common/distances.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace orrery::force {
namespace {

constexpr float unreached = std::numeric_limits<float>::max();

std::vector<std::uint32_t> breadthFirst(const Network& network, std::uint32_t source,
                                        std::span<float> distances) {
    std::vector<std::uint32_t> order(network.size());
    order[0] = source;
    for (std::uint32_t at = 0, end = 1; end < network.size(); ++at) {
        const float here = distances[order[at]];
        for (const Link& link : network[order[at]]) {
            if (distances[link.node] != unreached) continue;
            distances[link.node] = here + link.length;
            order[end++] = link.node;
        }
    }
    return order;
}

std::vector<std::uint32_t> dijkstra(const Network& network, std::uint32_t source,
                                    std::span<float> distances) {
    using Entry = std::pair<float, std::uint32_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    std::vector<std::uint32_t> order;
    order.reserve(network.size());
    for (queue.emplace(0, source); !queue.empty();) {
        const auto [here, node] = queue.top();
        queue.pop();
        if (here > distances[node]) continue;
        order.push_back(node);
        for (const Link& link : network[node]) {
            if (here + link.length >= distances[link.node]) continue;
            distances[link.node] = here + link.length;
            queue.emplace(here + link.length, link.node);
        }
    }
    return order;
}

}  // namespace

PathFinder::PathFinder(const Network& network)
    : network_(network),
      uniform_(std::ranges::adjacent_find(network.items, std::not_equal_to(), &Link::length) ==
               network.items.end()) {}

std::vector<std::uint32_t> PathFinder::measure(std::uint32_t source, std::span<float> distances) const {
    std::ranges::fill(distances.first(network_.size()), unreached);
    distances[source] = 0;
    return uniform_ ? breadthFirst(network_, source, distances) : dijkstra(network_, source, distances);
}

}  // namespace orrery::force
