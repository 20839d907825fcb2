#pragma once

#include <string>
#include <vector>

#include "engine/labels/canvas.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// The names on the way from the root down to a branch, without those that would add little: of a run of
/// ancestors of nearly one weight, only the first that has a telling name.
std::vector<std::string> lineageOf(const Scene& scene, NodeId place);

/// Says in a lower corner which branch the view is in, and how large that is. Adds its area to `taken`, which
/// it keeps clear of.
void drawPlaceLine(const Scene& scene, NodeId place, Canvas& canvas, std::vector<Rect>& taken);

}  // namespace orrery::engine
