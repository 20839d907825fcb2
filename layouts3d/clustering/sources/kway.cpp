// Karypis and Kumar, "Multilevel k-way partitioning scheme for irregular graphs" (1998), by their library.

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

    // The k-way scheme leaves parts empty when they have few nodes; recursive bisection does not.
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
    return {{partOf.begin(), partOf.end()}, parts};
}

}  // namespace orrery::clustering
