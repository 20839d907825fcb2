#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/graph/graph.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// Each node's layer. Every component starts at 0, the top, and only loops stay within a layer.
using Layers = NodeVector<std::uint32_t>;

/// The layers that make the edges shortest in total, with as many as possible pointing down. A node that may
/// lie on any of several layers takes the least crowded.
Layers assignLayers(const Graph& graph, const Hierarchy& hierarchy, Progress& progress);

/// How many layers an edge passes without ending there.
inline std::uint32_t layersPassed(const Edge& edge, const Layers& layers) {
    const std::uint32_t from = layers[edge.source];
    const std::uint32_t to = layers[edge.target];
    if (from == to) return 0;
    return (from < to ? to - from : from - to) - 1;
}

}  // namespace orrery
