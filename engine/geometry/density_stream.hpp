#pragma once

#include <memory>

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Whether there are so many marks that the small ones are better summed.
bool isDense(const Transition& transition);

/// Sums a Euclidean drawing, and draws singly only what looks large. The draw list must have a batch cache.
std::unique_ptr<MarkStream> makeDensityStream(const Transition& transition, DrawList& drawList);

}  // namespace orrery::engine
