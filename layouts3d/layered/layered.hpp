#pragma once

#include <cstdint>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// The most places where edges may pass layers: in a drawing whose layers are ordered, and on planes.
inline constexpr std::uint64_t mostDummies = 1'000'000;
inline constexpr std::uint64_t mostPiercings = 20'000'000;

enum class LayeredShape : std::uint8_t {
    Down,      ///< Flat, with the first layer at the top.
    Sideways,  ///< Flat, with the first layer at the left.
    Planes,
    Cylinder,
    Cone,
};

struct LayeredOptions {
    LayeredShape shape = LayeredShape::Down;
    bool roomForLabels = true;
    std::uint64_t seed = 1;
};

/// The layered drawing of Sugiyama, Tagawa and Toda (1981), flat or in space. The hierarchy directs the edges
/// of an undirected graph. Throws Error if the edges pass too many layers.
Drawing layeredLayout(const Graph& graph, const Hierarchy& hierarchy, const LayeredOptions& options,
                      Progress& progress);

}  // namespace orrery
