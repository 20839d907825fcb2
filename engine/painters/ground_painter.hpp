#pragma once

#include "engine/graphics/draw_list.hpp"
#include "engine/painters/unsampled_nodes.hpp"

namespace orrery::engine {

/// In points: the radius from which a region is painted in the full picture.
inline constexpr double finestRegion = 3.5;

/// Gives the draw list the regions of a map that look larger than `leastRadius` points. A region is the
/// brighter the smaller it looks, so streets are darker than what they enclose at any zoom.
void drawGround(const Transition& transition, DrawList& drawList, double leastRadius = finestRegion,
                const UnsampledNodes* unsampled = nullptr);

}  // namespace orrery::engine
