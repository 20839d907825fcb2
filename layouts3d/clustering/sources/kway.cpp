// Karypis and Kumar, "Multilevel k-way partitioning scheme for irregular graphs" (1998), by their library.
// Small parts come from their recursive bisection instead.

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>

#include <metis.h>

#include "layouts3d/clustering/sources/network.hpp"
#include "layouts3d/clustering/sources/sources.hpp"

namespace orrery::clustering {
namespace {

/// A simple graph with whole weights whose sum fits METIS's integers.
struct MetisGraph {
    std::vector<idx_t> starts;
    std::vector<idx_t> neighbours;
    std::vector<idx_t> weights;
};

MetisGraph metisGraphOf(const Graph& graph) {
    const Network simple = contracted(networkOf(graph), Partition::singletons(graph.nodeCount()));
    const double unit = std::min(100.0, 2.5e8 / std::max(1U, graph.edgeCount()));
    MetisGraph result{.starts = {simple.starts.begin(), simple.starts.end()}};
    for (const Arc& arc : simple.arcs) {
        result.neighbours.push_back(static_cast<idx_t>(arc.to));
        result.weights.push_back(std::max<idx_t>(1, static_cast<idx_t>(std::lround(arc.weight * unit))));
    }
    return result;
}

/// METIS may leave a part empty if parts are tiny. It then gets a node of the largest.
Partition withoutEmptyParts(Partition partition) {
    const Buckets<std::uint32_t> parts = partition.parts();
    std::vector<std::span<const std::uint32_t>> members(parts.size());
    for (std::uint32_t part = 0; part < parts.size(); ++part) members[part] = parts[part];
    for (std::uint32_t part = 0; part < parts.size(); ++part) {
        if (!members[part].empty()) continue;
        auto& largest = *std::ranges::max_element(members, {}, [](auto nodes) { return nodes.size(); });
        partition.ofNode[largest.front()] = part;
        largest = largest.subspan(1);
    }
    return partition;
}

}  // namespace

Partition kwayParts(const Graph& graph, std::uint32_t parts, std::uint64_t seed, Progress& progress) {
    if (parts == graph.nodeCount()) return Partition::singletons(parts);
    if (parts == 1) return {std::vector<std::uint32_t>(graph.nodeCount()), 1};
    MetisGraph input = metisGraphOf(graph);
    auto nodes = static_cast<idx_t>(graph.nodeCount());
    auto partCount = static_cast<idx_t>(parts);
    idx_t constraints = 1;
    idx_t cut = 0;
    std::vector<idx_t> partOf(graph.nodeCount());
    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_SEED] = static_cast<idx_t>(seed % 0x7fffffff);

    // Recursive bisection balances small parts far better than the k-way scheme.
    constexpr std::uint32_t fewInPart = 100;
    const auto partition =
        graph.nodeCount() / parts < fewInPart ? METIS_PartGraphRecursive : METIS_PartGraphKway;
    progress.report(findingClusters, 0);
    // METIS draws from the C library's one generator.
    static std::mutex oneAtATime;
    const std::scoped_lock lock(oneAtATime);
    const int status =
        partition(&nodes, &constraints, input.starts.data(), input.neighbours.data(), nullptr, nullptr,
                  input.weights.data(), &partCount, nullptr, nullptr, options.data(), &cut, partOf.data());
    if (status == METIS_ERROR_MEMORY) throw std::bad_alloc();
    if (status != METIS_OK) throw Error("METIS could not partition the graph; use leiden");
    return withoutEmptyParts({{partOf.begin(), partOf.end()}, parts});
}

}  // namespace orrery::clustering
