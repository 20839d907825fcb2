#pragma once

#include "engine/frame/sketch.hpp"
#include "engine/scene/figure.hpp"

namespace orrery {

/// The planes of a multilevel drawing, with their clusters, their edges and the inclusion tree.
void drawLevels(const Figure& figure, Sketch& sketch);

}  // namespace orrery
