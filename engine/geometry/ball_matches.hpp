#pragma once

#include "engine/geometry/hyperbolic_view.hpp"
#include "engine/geometry/match_dots.hpp"

namespace orrery::engine {

/// Draws a search's matches in a hyperbolic drawing.
void drawMatchesInBall(const BallView& view, const LitSearch& search, MatchDots& dots, DrawList& drawList);

}  // namespace orrery::engine
