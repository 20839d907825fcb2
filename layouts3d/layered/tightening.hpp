#pragma once

#include <span>
#include <vector>

#include "layouts3d/layered/brandes_koepf.hpp"

namespace orrery {

/// In a tangled graph, the blocks of Brandes and Köpf prop one another up into a wide staircase. This keeps
/// their upright long edges, and slides those and the nodes so that the other segments run sideways as little
/// as possible (Gansner, Koutsofios, North and Vo 1993). Where little is gained, the better balanced `across`
/// stands. `effort` is as in shortenSpacers().
std::vector<double> tighten(const LayerGraph& graph, const LayerOrder& order, std::span<const Elbows> elbows,
                            const std::vector<double>& across, std::uint64_t effort, Progress& progress);

}  // namespace orrery
