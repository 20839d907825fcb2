#pragma once

#include "engine/graphics/sketch.hpp"
#include "engine/scene/figure.hpp"

namespace orrery::engine {

/// The hulls of the open clusters that are of a size to be made out. Those inside another appear as the
/// camera nears it.
void drawHulls(const Figure& figure, Sketch& sketch);

/// For the hyperbolic ball, where all that can be seen has been sketched: hulls around the sketch's spots.
void drawHullsAroundSpots(const Scene& scene, Sketch& sketch);

}  // namespace orrery::engine
