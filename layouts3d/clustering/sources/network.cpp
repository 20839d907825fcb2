#include "layouts3d/clustering/sources/network.hpp"

#include <numeric>
#include <utility>

#include "layouts3d/clustering/edge_ties.hpp"
#include "layouts3d/clustering/sources/lookahead.hpp"
#include "layouts3d/clustering/sources/tally.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::clustering {
namespace {

Network emptied(Network network, std::size_t nodeRoom, std::size_t arcRoom) {
    network.starts.assign(1, 0);
    network.arcs.clear();
    network.strength.clear();
    makeRoom(network.starts, nodeRoom + 1);
    makeRoom(network.arcs, arcRoom);
    makeRoom(network.strength, nodeRoom);
    return network;
}

}  // namespace

Network networkOf(const Graph& graph) {
    const EdgeTies ties(graph);
    double total = 0;
    for (const EdgeId edge : graph.edges.ids()) total += ties[edge];
    const auto weightOf = [&](EdgeId edge) {
        return total > 0 ? static_cast<float>(ties[edge] / total * graph.edgeCount()) : 0;
    };
    const auto forEachArc = [&](auto use) {
        for (const EdgeId id : graph.edges.ids()) {
            const std::uint32_t source = indexOf(graph.edges[id].source);
            const std::uint32_t target = indexOf(graph.edges[id].target);
            if (const float weight = weightOf(id); weight > 0) {
                use(source, Arc{target, weight});
                use(target, Arc{source, weight});
            }
        }
    };

    Network network{.starts = filled<std::vector<std::uint32_t>>(graph.nodeCount() + 2),
                    .strength = filled<std::vector<double>>(graph.nodeCount())};
    forEachArc([&](std::uint32_t from, Arc arc) {
        network.strength[from] += arc.weight;
        if (arc.to != from) ++network.starts[from + 2];
    });
    std::partial_sum(network.starts.begin(), network.starts.end(), network.starts.begin());
    network.arcs = filled<std::vector<Arc>>(network.starts.back());
    forEachArc([&](std::uint32_t from, Arc arc) {
        if (arc.to != from) network.arcs[network.starts[from + 1]++] = arc;
    });
    network.starts.pop_back();
    return network;
}

Network withinParts(const Network& network, const Partition& partition, Network spare) {
    Network inner = emptied(std::move(spare), network.size(), network.arcs.size());
    inner.starts.resize(network.size() + 1);
    inner.arcs.resize(network.arcs.size());
    inner.strength.resize(network.size());
    // Every arc is copied and only some are counted, so that no branch waits for a neighbour's part to load.
    std::uint32_t kept = 0;
    for (std::uint32_t node = 0; node < network.size(); ++node) {
        const std::uint32_t part = partition.ofNode[node];
        for (const Arc& arc : network[node]) {
            inner.arcs[kept] = arc;
            kept += partition.ofNode[arc.to] == part ? 1 : 0;
        }
        inner.starts[node + 1] = kept;
    }
    inner.arcs.resize(kept);
    for (std::uint32_t node = 0; node < network.size(); ++node)
        for (const Arc& arc : inner[node]) inner.strength[node] += arc.weight;
    return inner;
}

Network contracted(const Network& network, const Partition& partition, Network spare) {
    const Buckets<std::uint32_t> parts = partition.parts();
    Network coarse = emptied(std::move(spare), partition.count, network.arcs.size());
    Tally ties(partition.count);
    std::span<const std::uint32_t> upcoming = parts.all();
    for (std::uint32_t part = 0; part < partition.count; ++part) {
        double strength = 0;
        for (const std::uint32_t node : parts[part]) {
            upcoming = upcoming.subspan(1);
            lookAhead(network, upcoming, partition.ofNode,
                      [&](std::uint32_t other) { ties.prefetch(other); });
            strength += network.strength[node];
            for (const Arc& arc : network[node]) ties.add(partition.ofNode[arc.to], arc.weight);
        }
        for (const std::uint32_t other : ties.keys())
            if (other != part) coarse.arcs.push_back({other, static_cast<float>(ties[other])});
        ties.clear();
        coarse.addNode(strength);
    }
    return coarse;
}

}  // namespace orrery::clustering
