#pragma once

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Draws the planes of a multilevel drawing, with their clusters, their edges and the inclusion tree.
void drawLevels(const Transition& transition, DrawList& drawList);

}  // namespace orrery::engine
