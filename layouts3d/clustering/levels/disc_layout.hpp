#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "layouts3d/graph/graph.hpp"
#include "layouts3d/trees/circle_packing.hpp"

namespace orrery::clustering {

/// Moves discs so that none overlap and those that edges join lie close; repeated edges pull harder. `beat`
/// is called every few milliseconds, and may throw.
void layOutDiscs(std::span<Circle> discs, std::vector<Edge> edges, std::uint64_t seed,
                 const std::function<void()>& beat);

}  // namespace orrery::clustering
