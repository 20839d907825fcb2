#pragma once

#include "engine/painters/graph_painter.hpp"

namespace orrery::engine {

/// A node or edge that is to be drawn singly.
struct SingleMark {
    enum class Kind : std::uint8_t { Node, Edge };

    Kind kind;
    std::uint32_t index;
    float share;  ///< The rest of it stays in the sum.
};

/// The largest marks of the layers, as many as `budget` allows. Raises the layers' common `singleFrom` to
/// leave the others in the sum. The layers must be in the draw list's density.
std::vector<SingleMark> chooseSingles(std::span<DensityLayer> layers, double budget,
                                      const DrawList& drawList);

/// Draws those of one layer where the transition has them.
void drawLargestSingly(DensityLayer& layer, double budget, const Transition& transition, DrawList& drawList);

/// Adds up to `most` of the layer's summed nodes to the draw list's projected ones, the weightiest first.
void rememberSummedNodes(const DensityLayer& layer, std::size_t most, DrawList& drawList);

}  // namespace orrery::engine
