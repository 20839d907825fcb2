#pragma once

#include <vector>

#include "engine/graphics/draw_list.hpp"
#include "engine/labels/canvas.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Draws the grid, bounding box and cutting plane of an orthogonal drawing.
void drawGuides(const Transition& transition, DrawList& drawList);

/// Writes the bounding box's three lengths beside it, and adds their places to `taken`.
void drawDimensions(const Transition& transition, const Projection& projection, Canvas& canvas,
                    std::vector<Rect>& taken);

/// Marks the place where an orthogonal drawing is not valid, and says why.
void drawFault(const Transition& transition, const DrawList& drawList, Canvas& canvas,
               std::vector<Rect>& taken);

}  // namespace orrery::engine
