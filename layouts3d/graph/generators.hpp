#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "layouts3d/core/random.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// A kind of graph that can be made at any size.
struct Family {
    std::string_view name;
    std::string_view summary;
    bool directed;
    std::uint32_t mostNodes;
    EdgeVector<Edge> (*edges)(std::uint32_t nodes, Random& random);
};

std::span<const Family> families();

/// A connected graph with exactly `nodes` nodes, named 0, 1, 2 and so on. Throws UsageError for an unknown
/// family or too many nodes.
Graph generate(std::string_view family, std::uint64_t nodes, std::uint64_t seed = 1);

/// The graph with these edges and nodes named 0, 1, 2 and so on.
Graph numberedGraph(std::uint32_t nodes, EdgeVector<Edge> edges, bool directed = false);

}  // namespace orrery
