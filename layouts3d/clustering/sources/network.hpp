#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/clustering/sources/partition.hpp"

namespace orrery::clustering {

struct Arc {
    std::uint32_t to;
    float weight;  ///< Above 0.
};

/// A weighted graph without directions, as compressed rows. Each edge is an arc from either end.
struct Network {
    std::vector<std::uint32_t> starts{0};
    std::vector<Arc> arcs;
    std::vector<double> strength;  ///< The weight of a node's arcs, and twice that of its loops.

    std::uint32_t size() const { return static_cast<std::uint32_t>(strength.size()); }
    std::span<const Arc> operator[](std::uint32_t node) const {
        return {arcs.data() + starts[node], arcs.data() + starts[node + 1]};
    }
    /// Ends the row of the arcs that were added since the last node.
    void addNode(double nodeStrength) {
        starts.push_back(static_cast<std::uint32_t>(arcs.size()));
        strength.push_back(nodeStrength);
    }
};

/// The graph's ties, scaled to a mean of 1.
Network networkOf(const Graph& graph);

// These two build their result in the memory of `spare`: new pages are slow to touch.

/// The same nodes with only the arcs that stay within a part, and no loops.
Network withinParts(const Network& network, const Partition& partition, Network spare = {});

/// A node for each part, with one arc to each part that it touches. Edges within a part become its loops.
Network contracted(const Network& network, const Partition& partition, Network spare = {});

}  // namespace orrery::clustering
