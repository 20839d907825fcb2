#include "layouts3d/graph/adjacency.hpp"

#include <numeric>

namespace orrery {

Adjacency::Adjacency(const Graph& graph)
    : starts_(std::size_t{graph.nodeCount()} + 2), neighbours_(2 * graph.edges.size()) {
    // Counted two places up, so that filling the rows moves each start into its own place.
    for (const Edge& edge : graph.edges) {
        ++starts_[indexOf(edge.source) + 2];
        ++starts_[indexOf(edge.target) + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const EdgeId id : graph.edges.ids()) {
        const Edge edge = graph.edges[id];
        neighbours_[starts_[indexOf(edge.source) + 1]++] = {edge.target, id};
        neighbours_[starts_[indexOf(edge.target) + 1]++] = {edge.source, id};
    }
}

}  // namespace orrery
