#include <algorithm>
#include <iterator>
#include <utility>

#include "layouts3d/clustering/sources/leiden.hpp"
#include "layouts3d/clustering/sources/sources.hpp"
#include "layouts3d/core/parallel.hpp"

namespace orrery::clustering {
namespace {

/// A community of this size can be taken in at a glance, and is not divided.
constexpr std::size_t smallCommunity = 32;
/// Nor is one whose division has less modularity than this, such as a clique or a star.
constexpr double leastInnerModularity = 0.2;
constexpr std::uint32_t mostLevels = 8;
/// A smaller graph is divided in about the time that starting threads takes.
constexpr std::uint32_t leastNodesForThreads = 30'000;

/// A community that may be divided.
struct Division {
    ClusterId cluster = noCluster;
    std::vector<NodeId> members;
    Network network;  ///< The one that the members induce.
    Partition parts;
    std::vector<Division> inner;  ///< For the first parts, which are the large ones.
};

/// Makes the networks of the large parts, and frees the whole one.
void prepareInner(Division& division) {
    division.parts.numberLargestFirst();
    const Network whole = withinParts(std::exchange(division.network, {}), division.parts);
    const Buckets<std::uint32_t> parts = division.parts.parts();
    std::vector<std::uint32_t> local(whole.size());
    for (std::uint32_t part = 0; part < parts.size() && parts[part].size() > smallCommunity; ++part) {
        Division& inner = division.inner.emplace_back();
        std::size_t arcs = 0;
        for (const std::uint32_t node : parts[part]) {
            local[node] = static_cast<std::uint32_t>(inner.members.size());
            inner.members.push_back(division.members[node]);
            arcs += whole[node].size();
        }
        inner.network.arcs.reserve(arcs);
        for (const std::uint32_t node : parts[part]) {
            for (const Arc& arc : whole[node]) inner.network.arcs.push_back({local[arc.to], arc.weight});
            inner.network.addNode(whole.strength[node]);
        }
    }
}

void divide(Division& division, std::uint64_t seed, Progress& progress) {
    progress.report(findingClusters, 0);
    Communities found = leiden(division.network, {.seed = seed, .mostIterations = 1}, progress);
    if (found.modularity < leastInnerModularity) return;
    division.parts = std::move(found.partition);
    prepareInner(division);
}

/// Adds the parts of each division as clusters, and returns the divisions of the level below.
std::vector<Division> record(std::vector<Division> level, Clusters& clusters) {
    std::vector<Division> below;
    for (Division& division : level) {
        const std::uint32_t first = clusters.names.size();
        for (std::uint32_t part = 0; part < division.parts.count; ++part) {
            clusters.names.add("");
            clusters.parent.push_back(division.cluster);
            if (part < division.inner.size()) division.inner[part].cluster = ClusterId{first + part};
        }
        for (std::size_t node = 0; node < division.parts.ofNode.size(); ++node)
            clusters.ofNode[division.members[node]] = ClusterId{first + division.parts.ofNode[node]};
        std::ranges::move(division.inner, std::back_inserter(below));
    }
    return below;
}

/// Iterations after the second gain little, except in small networks, where one node matters.
std::uint32_t iterationsFor(const Network& network) {
    return network.arcs.size() < 2000 ? 4 : 2;
}

}  // namespace

Clusters nestedCommunities(const Graph& graph, double resolution, std::uint64_t seed, Progress& progress) {
    std::vector<Division> level(1);
    Division& whole = level.front();
    for (const NodeId node : graph.nodes()) whole.members.push_back(node);
    whole.network = networkOf(graph);
    whole.parts = leiden(whole.network, {resolution, seed, iterationsFor(whole.network)}, progress).partition;
    prepareInner(whole);

    Clusters clusters{.ofNode = NodeVector<ClusterId>(graph.nodeCount())};
    level = record(std::move(level), clusters);
    for (std::uint32_t depth = 1; depth < mostLevels && !level.empty(); ++depth) {
        const auto count = static_cast<std::uint32_t>(level.size());
        const auto divideSome = [&](std::uint32_t first, std::uint32_t last) {
            for (std::uint32_t at = first; at < last; ++at)
                divide(level[at], seed + indexOf(level[at].cluster), progress);
        };
        parallelChunks(0, count, divideSome, graph.nodeCount() >= leastNodesForThreads ? 1 : count);
        level = record(std::move(level), clusters);
    }
    return clusters;
}

}  // namespace orrery::clustering
