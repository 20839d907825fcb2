#include "layouts3d/spring/common/network.hpp"

#include <algorithm>

namespace orrery::force {

Network networkOf(std::uint32_t nodes, std::span<const Tie> ties) {
    const Network all = sortIntoRows<Link>(nodes, [&](const auto& put) {
        for (const Tie& tie : ties) {
            put(tie.a, {tie.b, tie.length});
            put(tie.b, {tie.a, tie.length});
        }
    });
    Network network;
    network.items.reserve(all.items.size());
    std::vector<std::uint32_t> lastPlace(nodes, none);
    for (std::uint32_t node = 0; node < nodes; ++node) {
        for (const Link& link : all[node]) {
            std::uint32_t& place = lastPlace[link.node];
            if (place != none && place >= network.starts.back()) {
                network.items[place].length = std::min(network.items[place].length, link.length);
            } else {
                place = static_cast<std::uint32_t>(network.items.size());
                network.items.push_back(link);
            }
        }
        network.endRow();
    }
    return network;
}

Parts::Parts(Network whole) : whole_(std::move(whole)), local_(whole_.size(), none) {
    std::vector<std::uint32_t>& queue = members_.items;
    const auto reach = [&](std::uint32_t node) {
        if (local_[node] != none) return;
        local_[node] = static_cast<std::uint32_t>(queue.size()) - members_.starts.back();
        queue.push_back(node);
    };
    for (std::uint32_t first = 0; first < whole_.size(); ++first) {
        if (local_[first] != none) continue;
        reach(first);
        for (std::size_t at = members_.starts.back(); at < queue.size(); ++at)
            for (const Link& link : whole_[queue[at]]) reach(link.node);
        members_.endRow();
    }
}

Network Parts::network(std::uint32_t part) const {
    Network network;
    for (const std::uint32_t node : members(part)) {
        for (const Link& link : whole_[node]) network.items.push_back({local_[link.node], link.length});
        network.endRow();
    }
    return network;
}

}  // namespace orrery::force
