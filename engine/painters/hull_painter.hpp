#pragma once

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Draws the hulls of the open clusters that are large enough to see. Those inside another appear as the
/// camera nears it.
void drawHulls(const Transition& transition, DrawList& drawList);

/// Draws hulls around the nodes that the draw list has projected, for a space without fixed positions.
void drawHullsAroundProjected(const Scene& scene, DrawList& drawList);

}  // namespace orrery::engine
