// Prints the CPU time of what a toggle of clusters calls: time_closing [NODES]. No test runs it.

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <limits>

#include <fmt/format.h>

#include "layouts3d/clustering/bundling.hpp"
#include "layouts3d/clustering/closed_balls.hpp"
#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/graph/generators.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {
namespace {

/// The least of five runs.
template <class Job>
double milliseconds(Job job) {
    std::clock_t least = std::numeric_limits<std::clock_t>::max();
    for (int run = 0; run < 5; ++run) {
        const std::clock_t start = std::clock();
        job();
        least = std::min(least, std::clock() - start);
    }
    return 1000 * static_cast<double>(least) / CLOCKS_PER_SEC;
}

void printTimes(std::uint32_t nodes) {
    Graph graph = generate("scale-free", nodes);
    Random random(1);
    for (const NodeId node : graph.nodes()) graph.edges.push_back({node, NodeId{random.below(nodes)}});
    const ClusterTree tree = findClusters(graph, {.source = ClusterSource::Leiden});
    const Drawing drawing = layOut(graph, {.name = "spring"});

    fmt::print("{} nodes, {} edges; milliseconds\n", graph.nodeCount(), graph.edgeCount());
    for (const ClusterVector<bool>& closed : {ClusterVector<bool>{true}, closedAtLevel(tree, 1),
                                              closedAtLevel(tree, 2), closedAtLevel(tree, 3)}) {
        const Contraction contraction = contractClusters(graph, tree, closed);
        fmt::print("{} closed: contraction {:.1f}, balls {:.1f}, visible graph {:.1f}\n",
                   contraction.closed.size(), milliseconds([&] { contractClusters(graph, tree, closed); }),
                   milliseconds([&] { closedBalls(tree, contraction, drawing); }),
                   milliseconds([&] { makeVisibleGraph(graph, tree, contraction); }));
    }
    fmt::print("bundling {:.1f}\n", milliseconds([&] { bundleEdges(graph, tree, drawing, usualBundling); }));
}

}  // namespace
}  // namespace orrery

int main(int argc, char** argv) {
    try {
        orrery::printTimes(argc > 1 ? static_cast<std::uint32_t>(std::strtoul(argv[1], nullptr, 10))
                                    : 100'000);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
