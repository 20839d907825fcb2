#pragma once

#include "engine/painters/graph_painter.hpp"

namespace orrery::engine {

/// Draws singly the largest marks of a layer, as many as `budget` allows, and raises the layer's `singleFrom`
/// to leave the others in the sum. The layer's runs must be in the draw list's density.
void drawLargestSingly(DensityLayer& layer, double budget, const Transition& transition, DrawList& drawList);

/// Adds up to `most` of the layer's summed nodes to the draw list's projected ones, the weightiest first.
void rememberSummedNodes(const DensityLayer& layer, std::size_t most, DrawList& drawList);

}  // namespace orrery::engine
