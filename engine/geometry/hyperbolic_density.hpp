#pragma once

#include <memory>

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Sums a hyperbolic drawing, and draws singly only what looks large. The draw list must have a batch cache.
std::unique_ptr<MarkStream> makeBallDensityStream(const Transition& transition, const Camera& camera,
                                                  DrawList& drawList);

}  // namespace orrery::engine
