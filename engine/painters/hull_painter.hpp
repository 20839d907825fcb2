#pragma once

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// The hulls of the open clusters that are of a size to be made out. Those inside another appear as the
/// camera nears it.
void drawHulls(const Transition& transition, DrawList& drawList);

/// For the hyperbolic ball, where all that can be seen has been sketched: hulls around the sketch's spots.
void drawHullsAroundProjected(const Scene& scene, DrawList& drawList);

}  // namespace orrery::engine
