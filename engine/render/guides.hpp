#pragma once

#include <vector>

#include "engine/graphics/sketch.hpp"
#include "engine/labels/canvas.hpp"
#include "engine/scene/figure.hpp"

namespace orrery::engine {

/// The grid, bounding box and cutting plane of an orthogonal drawing.
void drawGuides(const Figure& figure, Sketch& sketch);

/// Writes the bounding box's three lengths beside it, and adds their places to `taken`.
void drawDimensions(const Figure& figure, const Lens& lens, Canvas& canvas, std::vector<Rect>& taken);

/// Marks the place where an orthogonal drawing is not valid, and says why.
void drawFault(const Figure& figure, const Sketch& sketch, Canvas& canvas, std::vector<Rect>& taken);

}  // namespace orrery::engine
