#pragma once

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Draws the matches of the scene's searches in front of all else, in the searches' colours. Every match is
/// drawn or lies within a few points of one that is, so the work follows the picture's size and not their
/// number.
void drawMatches(const Transition& transition, const Camera& camera, DrawList& drawList);

}  // namespace orrery::engine
