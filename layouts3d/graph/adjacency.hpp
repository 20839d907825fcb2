#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/graph/graph.hpp"

namespace orrery {

struct Neighbour {
    NodeId node;
    EdgeId edge;
};

/// Every node's edges in either direction, in the graph's order, as compressed rows. A loop appears twice.
class Adjacency {
public:
    explicit Adjacency(const Graph& graph);

    std::span<const Neighbour> operator[](NodeId node) const {
        return {neighbours_.data() + starts_[indexOf(node)], neighbours_.data() + starts_[indexOf(node) + 1]};
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<Neighbour> neighbours_;
};

}  // namespace orrery
