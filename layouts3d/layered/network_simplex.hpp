#pragma once

#include <cstdint>
#include <span>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Keeps the arc's target at least `length` beyond its source, at a cost of `weight` for each unit between
/// them.
struct Spacer {
    Edge arc;
    std::int32_t length = 0;
    std::int32_t weight = 0;
};

/// The cheapest levels that the spacers allow, from 0 in each component, by the network simplex method of
/// Gansner, Koutsofios, North and Vo (1993). The spacers must form no cycle; `start` is a guess and need not
/// be valid. The method has no polynomial bound, so after `effort` steps a spacer it settles for the valid
/// levels it has.
NodeVector<std::int32_t> shortenSpacers(NodeVector<std::int32_t> start, std::span<const Spacer> spacers,
                                        std::uint64_t effort, Progress& progress);

}  // namespace orrery
