#pragma once

#include "engine/graphics/sketch.hpp"
#include "engine/scene/figure.hpp"

namespace orrery::engine {

/// The planes of a multilevel drawing, with their clusters, their edges and the inclusion tree.
void drawLevels(const Figure& figure, Sketch& sketch);

}  // namespace orrery::engine
