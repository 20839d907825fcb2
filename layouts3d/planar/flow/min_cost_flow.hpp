#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace orrery::planar {

struct FlowNetwork {
    static constexpr std::int64_t unbounded = std::numeric_limits<std::int64_t>::max();

    struct Arc {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        std::int64_t cost = 0;
        std::int64_t capacity = unbounded;
    };

    std::vector<std::int64_t> supplies;  ///< One a node; they add up to zero.
    std::vector<Arc> arcs;
};

struct Flow {
    std::vector<std::int64_t> onArc;
    /// On every arc with room left, cost + potential of `from` - potential of `to` is not negative.
    std::vector<std::int64_t> potentials;
};

/// By LEMON's network simplex. There must be a cheapest flow.
Flow minCostFlow(const FlowNetwork& network);

}  // namespace orrery::planar
